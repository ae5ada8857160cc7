import { UsageError } from "../findings/errors.js";
import { RequestRefused, type GitHubApi } from "./api.js";

/** Whom GitHub shows as the author of what a workflow's own token writes. */
const ACTIONS_BOT = "github-actions[bot]";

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

/** Keeps one comment on a pull request up to date. Anyone can copy its text, so its author must be us. */
export async function keepComment(api: GitHubApi, pullRequest: number, comment: Comment): Promise<CommentOutcome> {
  const { body } = comment;
  const comments = `${api.repository}/issues/${pullRequest}/comments`;
  const alike = ((await api.list(comments)) as Listed[]).filter((each) => comment.replaces(each.body ?? ""));
  const author = alike.length > 0 ? (comment.author ?? (await ownLogin(api))) : undefined;
  const own = alike.findLast((each) => each.user?.login?.toLowerCase() === author?.toLowerCase());
  if (own?.body?.trimEnd() === body.trimEnd()) return "unchanged";
  if (own) {
    try {
      await api.request("PATCH", `${api.repository}/issues/comments/${own.id}`, { body });
      return "updated";
    } catch (error) {
      // Someone deleted it since it was listed.
      if (!(error instanceof RequestRefused && error.status === 404)) throw error;
    }
  }
  if (!comment.create) return "not needed";
  await api.request("POST", comments, { body });
  return "created";
}

/** A person's token can ask who it is. A workflow's token is refused. */
async function ownLogin(api: GitHubApi): Promise<string> {
  try {
    const user = (await api.request("GET", "/user")) as Listed["user"];
    if (!user?.login) throw new UsageError("The answer to GET /user has no login. Check GITHUB_API_URL.");
    return user.login;
  } catch (error) {
    if (error instanceof RequestRefused && [403, 404].includes(error.status)) return ACTIONS_BOT;
    throw error;
  }
}
