import { UsageError } from "../findings/errors.js";
import type { GitHubApi } from "./api.js";
import { hasStatus, RequestFailed } from "./failures.js";

/** Whom GitHub shows as the author of what a workflow's own token writes. */
const ACTIONS_BOT = "github-actions[bot]";
const COMMENTS = "/repos/{owner}/{repo}/issues/{issue_number}/comments";

export interface Comment {
  readonly body: string;
  /** Whether an earlier comment of ours is of the same kind, and so is the one to replace. */
  readonly replaces: (body: string) => boolean;
  /** Whether it is worth a notification, if there is none to replace. */
  readonly create: boolean;
  /** The login that the token writes as, if the API cannot be asked. */
  readonly author?: string;
}

export type CommentOutcome = "created" | "updated" | "unchanged" | "not needed";

interface Listed {
  readonly id?: number;
  readonly body?: string | null;
  readonly user?: { readonly login?: string } | null;
}

/** Keeps one comment on a pull request up to date. */
export async function keepComment(api: GitHubApi, pullRequest: number, comment: Comment): Promise<CommentOutcome> {
  const { body } = comment;
  const own = await findOwnComment(api, pullRequest, comment);
  if (own?.body?.trimEnd() === body.trimEnd()) return "unchanged";
  if (own) {
    try {
      await api.request("PATCH /repos/{owner}/{repo}/issues/comments/{comment_id}", { comment_id: own.id, body });
      return "updated";
    } catch (error) {
      // Someone deleted it since it was listed.
      if (!hasStatus(error, 404)) throw error;
    }
  }
  if (!comment.create) return "not needed";
  const parameters = { issue_number: pullRequest, body };
  try {
    await api.request(`POST ${COMMENTS}`, { ...parameters, request: { retries: 0 } });
  } catch (error) {
    if (!(error instanceof RequestFailed && error.status >= 500)) throw error;
    // GitHub may have saved the comment before it failed, and a plain retry would add a second one.
    if (!(await findOwnComment(api, pullRequest, comment))) await api.request(`POST ${COMMENTS}`, parameters);
  }
  return "created";
}

/** Anyone can copy a comment's text, so its author must be us. */
async function findOwnComment(api: GitHubApi, pullRequest: number, comment: Comment): Promise<Listed | undefined> {
  const all = await api.list<Listed>(`GET ${COMMENTS}`, { issue_number: pullRequest });
  const alike = all.filter((each) => comment.replaces(each.body ?? ""));
  const author = alike.length > 0 ? (comment.author ?? (await ownLogin(api))) : undefined;
  return alike.findLast((each) => each.user?.login?.toLowerCase() === author?.toLowerCase());
}

/** A person's token can ask who it is. A workflow's token is refused. */
async function ownLogin(api: GitHubApi): Promise<string> {
  try {
    const { login } = await api.request<{ login?: string }>("GET /user");
    if (!login) throw new UsageError("The answer to GET /user has no login. Check GITHUB_API_URL.");
    return login;
  } catch (error) {
    if (hasStatus(error, 403, 404)) return ACTIONS_BOT;
    throw error;
  }
}
