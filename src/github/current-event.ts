import { UsageError } from "../findings/errors.js";
import type { Environment } from "./connection.js";
import { readEvent, type GithubEvent } from "./event.js";

interface PullRequest {
  readonly draft?: boolean;
  readonly labels?: readonly { readonly name: string }[];
}

/**
 * The event, with the labels and draft state that its pull request has now, if there is a token to ask with. A rerun
 * gets the old event again, and of two runs that start together, the one with the older event may be the one to finish.
 */
export async function readCurrentEvent(
  env: Environment,
  warn: (text: string) => void,
): Promise<GithubEvent | undefined> {
  const event = readEvent(env);
  const number = event?.number("pull_request.number");
  if (!event || number === undefined || !env.GITHUB_TOKEN) return event;
  try {
    const { GitHubApi } = await import("./api.js");
    const api = new GitHubApi(env, { needs: '"pull-requests: read"' });
    const route = "GET /repos/{owner}/{repo}/pulls/{pull_number}";
    const now = await api.request<PullRequest>(route, { pull_number: number, request: { retries: 1 } });
    const labels = now.labels?.map(({ name }) => name) ?? event.labels;
    return Object.assign(event, { labels, isDraft: now.draft ?? event.isDraft });
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    warn(`warning: The current labels could not be read, so those of the event are used. ${error.message}\n`);
    return event;
  }
}
