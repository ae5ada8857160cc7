import { UsageError } from "../findings/errors.js";

/** What Octokit throws when a request fails. It has no `response` if the server was not reached. */
interface Failure extends Error {
  readonly status: number;
  readonly request: { readonly method: string; readonly url: string };
  readonly response?: {
    readonly headers: Readonly<Record<string, string | undefined>>;
    readonly data?: { readonly message?: string; readonly errors?: unknown } | null;
  };
}

/** A request that failed for a reason other than a rate limit. The status is 500 if the server was not reached. */
export class RequestFailed extends UsageError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function isFailure(error: unknown): error is Failure {
  return error instanceof Error && error.name === "HttpError";
}

export function hasStatus(error: unknown, ...statuses: number[]): boolean {
  return error instanceof RequestFailed && statuses.includes(error.status);
}

/** The seconds to wait, in the order of precedence that GitHub documents, if the answer is a rate limit. */
export function rateLimitWait({ status, response, message }: Failure): number | undefined {
  if (!response || (status !== 403 && status !== 429)) return undefined;
  const [retryAfter = NaN, remaining, reset = NaN] = ["retry-after", "x-ratelimit-remaining", "x-ratelimit-reset"].map(
    (name) => Number.parseInt(response.headers[name] ?? "", 10),
  );
  if (retryAfter >= 0) return retryAfter;
  if (remaining === 0 && reset >= 0) return Math.max(Math.ceil(reset - Date.now() / 1000), 0) + 1;
  return status === 429 || /rate limit/i.test(message) ? 60 : undefined;
}

/** The error for the user: what GitHub said, without the token, and what to do about it. */
export function explainFailure(failure: Failure, { token, needs }: { token: string; needs: string }): UsageError {
  const wait = rateLimitWait(failure);
  if (wait !== undefined) {
    return new UsageError(`GitHub's rate limit is used up. Run this again in ${Math.ceil(wait / 60) || 1} min.`);
  }
  const { status, request, response } = failure;
  const { origin, pathname } = new URL(request.url);
  const reason = reasonOf(failure).replaceAll(token, "***");
  return new RequestFailed(
    status,
    response
      ? `GitHub answered ${status} to ${request.method} ${pathname}: ${reason}\n${advice(status, reason, needs)}`
      : `Could not reach ${origin}: ${reason}. Check GITHUB_API_URL, HTTPS_PROXY and the network.`,
  );
}

function reasonOf({ response, message }: Failure): string {
  if (!response) return message;
  // A gateway in front of the API may answer with a whole HTML page.
  const { message: said = "no reason given", errors } = response.data instanceof Object ? response.data : {};
  const details = (Array.isArray(errors) ? errors : []).map((each: string | Record<string, string>) =>
    typeof each === "string" ? each : (each["message"] ?? `${each["field"]}: ${each["code"]}`),
  );
  return details.length > 0 ? `${said} (${details.join("; ")})` : said;
}

function advice(status: number, reason: string, needs: string): string {
  if (status >= 500) return "Try again later.";
  if (status === 401) return "Check that the token is valid and has not expired.";
  if (/not permitted to create/i.test(reason)) {
    return 'In the repository\'s settings, under Actions, turn on "Allow GitHub Actions to create and approve pull requests".';
  }
  if (/\b(locked|archived)\b/i.test(reason)) return "Nothing can be posted there until that changes.";
  if (status === 403) return `Check that the token has ${needs}.`;
  // GitHub hides what a token may not see.
  if (status === 404) return `Check GITHUB_REPOSITORY, and that the token has ${needs}.`;
  return "GitHub did not accept the content of the request. The token is not the cause.";
}
