import { setTimeout as sleep } from "node:timers/promises";
import { UsageError } from "../findings/errors.js";

const MOST_ATTEMPTS = 4;
const LONGEST_WAIT_SECONDS = 120;
const TIMEOUT_SECONDS = 30;

export type Environment = Readonly<Record<string, string | undefined>>;

/** GitHub answered, and said no for a reason other than a rate limit. */
export class RequestRefused extends UsageError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly data: unknown;
}

/** The REST API, for the repository and token that GitHub Actions puts in the environment. */
export class GitHubApi {
  /** The path of the repository in the API: `/repos/OWNER/NAME`. */
  readonly repository: string;
  readonly #base: string;
  readonly #token: string;

  constructor(env: Environment) {
    this.#token = (env.GITHUB_TOKEN || env.GH_TOKEN || "").trim();
    // `fetch` would quote a malformed token in its error.
    if (!/^[!-~]+$/.test(this.#token)) {
      throw new UsageError("GITHUB_TOKEN is missing or malformed. Set it to a token that may write to pull requests.");
    }
    if (!/^[\w.-]+\/[\w.-]+$/.test(env.GITHUB_REPOSITORY ?? "")) {
      throw new UsageError("GITHUB_REPOSITORY is missing or malformed. Set it to OWNER/NAME, as GitHub Actions does.");
    }
    this.repository = `/repos/${env.GITHUB_REPOSITORY}`;
    this.#base = (env.GITHUB_API_URL || "https://api.github.com").replace(/\/$/, "");
    if (!URL.canParse(this.#base)) throw new UsageError("GITHUB_API_URL is not a URL. Correct it, or unset it.");
  }

  async request(method: string, path: string, body?: object): Promise<unknown> {
    return (await this.#send(method, new URL(this.#base + path), body)).data;
  }

  /** Every item of a list that comes in pages. */
  async list(path: string, query: Record<string, string> = {}): Promise<unknown[]> {
    const items: unknown[] = [];
    const first = new URL(`${this.#base}${path}?${new URLSearchParams({ ...query, per_page: "100" }).toString()}`);
    const seen = new Set<string>();
    for (let url: URL | undefined = first; url && !seen.has(url.href);) {
      if (url.origin !== first.origin) throw new UsageError("GitHub's next page is on another host. It was not read.");
      seen.add(url.href);
      const { data, headers }: Answer = await this.#send("GET", url);
      if (!Array.isArray(data)) throw new UsageError(`The answer to GET ${path} is not a list. Check GITHUB_API_URL.`);
      items.push(...(data as unknown[]));
      const next = /<([^>]+)>;\s*rel="next"/.exec(headers.get("link") ?? "")?.[1];
      url = next ? new URL(next, url) : undefined;
    }
    return items;
  }

  async #send(method: string, url: URL, body?: object): Promise<Answer> {
    for (let attempt = 1; ; attempt++) {
      const answer = await this.#fetch(method, url, body);
      if (answer.status < 300) return answer;
      const said = this.#redact(messageOf(answer.data));
      const wait = rateLimitWait(answer, said);
      if (wait === undefined) {
        throw new RequestRefused(
          answer.status,
          `GitHub answered ${answer.status} to ${method} ${url.pathname}: ${said}`,
        );
      }
      if (wait > LONGEST_WAIT_SECONDS || attempt === MOST_ATTEMPTS) {
        throw new UsageError(`GitHub's rate limit is used up. Run this again in ${Math.ceil(wait / 60) || 1} min.`);
      }
      await sleep(wait * 1000);
    }
  }

  async #fetch(method: string, url: URL, body?: object): Promise<Answer> {
    try {
      const response = await fetch(url, {
        method,
        body: body && JSON.stringify(body),
        signal: AbortSignal.timeout(TIMEOUT_SECONDS * 1000),
        headers: {
          accept: "application/vnd.github+json",
          authorization: `Bearer ${this.#token}`,
          "content-type": "application/json",
          "user-agent": "qlpress",
          "x-github-api-version": "2022-11-28",
        },
      });
      // A proxy in front of the API may answer in HTML.
      const data: unknown = await response.json().catch(() => ({ message: response.statusText }));
      return { status: response.status, headers: response.headers, data };
    } catch (error) {
      const cause = this.#redact(messageOf(error instanceof Error ? (error.cause ?? error) : error));
      throw new UsageError(`Could not reach ${url.origin}: ${cause}. Check GITHUB_API_URL and the network.`);
    }
  }

  #redact(text: string): string {
    return text.replaceAll(this.#token, "***");
  }
}

function messageOf(data: unknown): string {
  return data instanceof Object && "message" in data ? String(data.message) : "no reason given";
}

/** The seconds to wait, in the order of precedence that GitHub documents, if the answer is a rate limit. */
function rateLimitWait({ status, headers }: Answer, message: string): number | undefined {
  if (status !== 403 && status !== 429) return undefined;
  const retryAfter = Number.parseInt(headers.get("retry-after") ?? "", 10);
  if (retryAfter >= 0) return retryAfter;
  const reset = Number.parseInt(headers.get("x-ratelimit-reset") ?? "", 10);
  if (headers.get("x-ratelimit-remaining") === "0" && reset >= 0) return Math.max(reset - Date.now() / 1000, 0) + 1;
  return status === 429 || /rate limit/i.test(message) ? 60 : undefined;
}
