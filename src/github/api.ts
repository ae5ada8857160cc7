// package.json pins @octokit/core, request and graphql, because later versions depend on a package that needs
// Node.js 22. The last two are listed there only so that npm picks those versions for core.
import { Octokit } from "@octokit/core";
import { paginateRest } from "@octokit/plugin-paginate-rest";
import { retry } from "@octokit/plugin-retry";
import { UsageError } from "../findings/errors.js";
import { fetchFor, type Environment } from "./connection.js";
import { explainFailure, isFailure, rateLimitWait } from "./failures.js";

const RETRIES = 3;
const LONGEST_WAIT_SECONDS = 120;
const CLIENT_ERRORS = Array.from({ length: 100 }, (_, index) => 400 + index);

type Parameters = Readonly<Record<string, unknown>>;

export interface ApiOptions {
  /** The permissions that the caller's requests need, for the advice when GitHub refuses one. */
  readonly needs: string;
  /** How many milliseconds count as a second of waiting. */
  readonly second?: number;
}

export function tokenIn(env: Environment): string {
  return (env.GITHUB_TOKEN || env.GH_TOKEN || "").trim();
}

/**
 * The REST API, for the repository and token that GitHub Actions puts in the environment. Routes are as in GitHub's
 * documentation, and `{owner}` and `{repo}` are filled in. Rate limits and server errors are retried.
 */
export class GitHubApi {
  readonly repository: { readonly owner: string; readonly repo: string };
  readonly #octokit: Octokit & ReturnType<typeof paginateRest>;
  readonly #explain: (error: unknown) => never;

  constructor(env: Environment, { needs, second = 1000 }: ApiOptions) {
    const token = tokenIn(env);
    // `fetch` would quote a malformed token in its error.
    if (!/^[!-~]+$/.test(token)) {
      throw new UsageError(`GITHUB_TOKEN is missing or malformed. Set it to a token that has ${needs}.`);
    }
    const [, owner, repo] = /^([\w.-]+)\/([\w.-]+)$/.exec(env.GITHUB_REPOSITORY ?? "") ?? [];
    if (!owner || !repo) {
      throw new UsageError("GITHUB_REPOSITORY is missing or malformed. Set it to OWNER/NAME, as GitHub Actions does.");
    }
    const server = URL.parse(env.GITHUB_API_URL || "https://api.github.com");
    if (!server?.host) throw new UsageError("GITHUB_API_URL is not a URL. Correct it, or unset it.");

    this.repository = { owner, repo };
    this.#explain = (error) => {
      throw isFailure(error) ? explainFailure(error, { token, needs }) : error;
    };
    this.#octokit = new (Octokit.plugin(waitForRateLimits, retry, paginateRest))({
      baseUrl: server.href.replace(/\/$/, ""),
      userAgent: "qlpress",
      request: { fetch: fetchFor(server, env) },
      retry: { retries: RETRIES, doNotRetry: CLIENT_ERRORS, retryAfterBaseValue: second },
    });
    this.#octokit.hook.before("request", ({ url, headers }) => {
      if (new URL(url, server).origin !== server.origin) {
        throw new UsageError("GitHub's next page is on another host. It was not read.");
      }
      Object.assign(headers, { authorization: `Bearer ${token}`, "x-github-api-version": "2022-11-28" });
    });
    this.#octokit.hook.after("request", ({ status, data, url }) => {
      if (status === 204 || (data instanceof Object && !(data instanceof ArrayBuffer))) return;
      throw new UsageError(`The answer from ${url} is not JSON. Check GITHUB_API_URL.`);
    });
  }

  async request<Answer>(route: string, parameters: Parameters = {}): Promise<Answer> {
    const { data } = (await this.#octokit.request(route, this.#fill(route, parameters)).catch(this.#explain)) as {
      data: Answer;
    };
    return data;
  }

  /** Every item of a list that comes in pages. */
  list<Item>(route: string, parameters: Parameters = {}): Promise<Item[]> {
    return this.#octokit
      .paginate<Item>(route, this.#fill(route, { ...parameters, per_page: 100 }))
      .catch(this.#explain);
  }

  #fill(route: string, parameters: Parameters): Record<string, unknown> {
    return { ...(route.includes("{repo}") && this.repository), ...parameters };
  }
}

/** Has the retry plugin repeat a request when a rate limit ends. It must be registered before that plugin. */
function waitForRateLimits(octokit: Octokit): void {
  octokit.hook.error("request", (error) => {
    const wait = isFailure(error) ? rateLimitWait(error) : undefined;
    if (wait === undefined || wait > LONGEST_WAIT_SECONDS) throw error;
    throw (octokit as Octokit & ReturnType<typeof retry>).retry.retryRequest(error as never, RETRIES, wait);
  });
}
