import { planRelease } from "../changes/plan-release.js";
import { safeCommentText } from "../qhelp/preview/comment.js";
import { planAsMarkdown, releaseTitle } from "../release/index.js";
import type { ReleaseOptions } from "../release/plan-release.js";
import type { ReleasePlan } from "../release/plan.js";
import { SourceFile } from "../text/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { GitHubApi } from "./api.js";
import type { Environment } from "./connection.js";
import { hasStatus } from "./failures.js";
import { AUTHOR, commitRelease } from "./release-commit.js";
import { fitMarkdown, warningsAsMarkdown } from "./release-text.js";
import { Remote } from "./remote.js";

const PULLS = "/repos/{owner}/{repo}/pulls";
/** GitHub's limit on the description of a pull request, in characters. */
const BODY_LIMIT = 65_536;
const CHOICE = /^<!-- qlpress --(to|bump) ([\w.+-]+) -->/;

/** A version that a maintainer chose. It holds for as long as the pull request is open. */
export type VersionChoice = Pick<ReleaseOptions, "to" | "bump">;

interface PullRequest {
  readonly number: number;
  readonly html_url: string;
  readonly title: string;
  readonly body: string | null;
}

interface Commit {
  readonly parents: readonly unknown[];
  readonly commit: { readonly author: { readonly email?: string } | null };
}

export interface ReleasePrResult {
  readonly outcome: "opened" | "updated" | "unchanged" | "closed" | "not needed" | "edited by hand" | "outdated";
  readonly pullRequest?: PullRequest | undefined;
  readonly plan?: ReleasePlan;
}

/** Keeps one pull request open with the pending release. Each step looks first, so a run can follow any other. */
export async function keepReleasePr(
  workspace: Workspace,
  env: Environment,
  given: VersionChoice,
): Promise<ReleasePrResult> {
  const api = new GitHubApi(env, { needs: '"pull-requests: write"' });
  const remote = new Remote(workspace.root, env);
  const branch = releaseBranch(remote.branch, workspace.git.prefix);
  const [baseRef, ref] = [`refs/heads/${remote.branch}`, `refs/heads/${branch}`];
  const commits = remote.commitsOf([baseRef, ref]);
  const pushed = commits.get(ref);
  const open = await findOpen(api, branch);
  if (commits.get(baseRef) !== remote.head) return { outcome: "outdated", pullRequest: open };
  if (open && (await isEditedByHand(api, open))) return { outcome: "edited by hand", pullRequest: open };

  const choice = (given.to ?? given.bump) ? given : choiceIn(open);
  const plan = await planRelease({ cwd: workspace.root, ...choice });
  const edit = (pull: PullRequest, changes: object): Promise<PullRequest> =>
    api.request(`PATCH ${PULLS}/{pull_number}`, { pull_number: pull.number, ...changes });
  if (plan.packs.length === 0) {
    if (open) await edit(open, { state: "closed" });
    if (pushed) remote.update(ref, undefined, pushed);
    return { outcome: open ? "closed" : "not needed", pullRequest: open, plan };
  }

  const commit = commitRelease(workspace, plan);
  if (commit !== pushed) remote.update(ref, commit, pushed);
  const text = { title: releaseTitle(plan), body: description(plan, choice, workspace.git.prefix) };
  if (!open)
    return { outcome: "opened", pullRequest: await create(api, { ...text, head: branch, base: remote.branch }), plan };
  const isCurrent = open.title === text.title && open.body?.trimEnd() === text.body.trimEnd();
  if (!isCurrent) await edit(open, text);
  return { outcome: isCurrent && commit === pushed ? "unchanged" : "updated", pullRequest: open, plan };
}

/** Each branch, and each workspace of a repository, has a release branch of its own. */
function releaseBranch(base: string, folder: string): string {
  return `qlpress-release/${[base, ...(folder.match(/[\p{L}\d_-]+/gu) ?? [])].join("-")}`;
}

async function findOpen(api: GitHubApi, branch: string): Promise<PullRequest | undefined> {
  return (await api.list<PullRequest>(`GET ${PULLS}`, { state: "open", head: `${api.repository.owner}:${branch}` }))[0];
}

/** A merge, such as the one that "Update branch" makes, holds no work that a new release commit would lose. */
async function isEditedByHand(api: GitHubApi, { number }: PullRequest): Promise<boolean> {
  const commits = await api.list<Commit>(`GET ${PULLS}/{pull_number}/commits`, { pull_number: number });
  return commits.some(({ parents, commit }) => parents.length === 1 && commit.author?.email !== AUTHOR.email);
}

async function create(
  api: GitHubApi,
  fields: Record<"title" | "body" | "head" | "base", string>,
): Promise<PullRequest> {
  try {
    return await api.request<PullRequest>(`POST ${PULLS}`, fields);
  } catch (error) {
    // Another run was quicker, or GitHub saved a first try that it answered with a server error.
    const open = hasStatus(error, 422) && (await findOpen(api, fields.head));
    if (open) return open;
    throw error;
  }
}

function choiceIn(pullRequest: PullRequest | undefined): VersionChoice {
  const [, option, value] = CHOICE.exec(pullRequest?.body ?? "") ?? [];
  return option ? { [option]: value } : {};
}

function description(plan: ReleasePlan, { to, bump }: VersionChoice, folder: string): string {
  const marker = to ? `<!-- qlpress --to ${to} -->\n` : bump ? `<!-- qlpress --bump ${bump} -->\n` : "";
  const opening =
    "Merge this pull request to release what follows. qlpress updates it after each push to the base branch.";
  const text = fitMarkdown(warningsAsMarkdown(plan, folder) + planAsMarkdown(plan), BODY_LIMIT);
  // A note could notify people, or close the issue that it names when this is merged.
  const safe = safeCommentText(SourceFile.fromText("release notes", text));
  return fitMarkdown(`${marker}${opening}\n\n${safe}`, BODY_LIMIT);
}
