import { UsageError } from "../findings/errors.js";
import { urlOfPath } from "../text/url.js";
import type { Git } from "../workspace/git.js";
import type { GitHubApi } from "./api.js";
import type { Environment } from "./connection.js";
import type { GithubEvent } from "./event.js";

interface Listed {
  readonly number?: number;
  readonly head?: { readonly sha?: string };
}

/**
 * The number of the pull request that an event is about, or undefined if a finished run is no longer its latest.
 * GitHub does not list the pull request of a fork's run, and the run's own word for it cannot be trusted, so it is
 * looked up by its branch wherever the event names that.
 */
export async function findPullRequest(api: GitHubApi, event: GithubEvent | undefined): Promise<number | undefined> {
  const number = event?.number("pull_request.number");
  if (number !== undefined) return number;
  const [owner, branch, sha] = ["head_repository.owner.login", "head_branch", "head_sha"].map((key) =>
    event?.text(`workflow_run.${key}`),
  );
  if (!owner || !branch || !sha) return listedPullRequest(event);
  const open = await api.list<Listed>("GET /repos/{owner}/{repo}/pulls", { state: "open", head: `${owner}:${branch}` });
  return open.find((each) => each.head?.sha === sha)?.number;
}

function listedPullRequest(event: GithubEvent | undefined): number {
  const number = event?.number("workflow_run.pull_requests.0.number");
  // The list also has pull requests from this repository to others, whose numbers mean something else here.
  const target = event?.number("workflow_run.pull_requests.0.base.repo.id");
  if (number !== undefined && (target === undefined || target === event?.number("repository.id"))) return number;
  throw new UsageError(
    "There is no pull request to post to, since the event names neither one nor the branch of a finished run.\n" +
      "Use --post in a pull_request workflow, or in a workflow_run workflow that follows one.",
  );
}

/** Whether GitHub gives this run a read-only token, whatever permissions its workflow asks for. */
export function hasReadOnlyToken(env: Environment, event: GithubEvent | undefined): boolean {
  if (event?.number("pull_request.number") === undefined) return false;
  const head = event.text("pull_request.head.repo.full_name");
  return env.GITHUB_ACTOR === "dependabot[bot]" || (head !== undefined && head !== env.GITHUB_REPOSITORY);
}

/** The address on GitHub of the folder that `git` runs in, at the pull request's latest commit. */
export function commitUrl(env: Environment, event: GithubEvent | undefined, git: Git): string | undefined {
  if (!event?.headSha || !env.GITHUB_REPOSITORY) return undefined;
  const server = env.GITHUB_SERVER_URL || "https://github.com";
  return `${server}/${env.GITHUB_REPOSITORY}/blob/${event.headSha}/${urlOfPath(git.prefix)}`;
}
