import path from "node:path";
import { UsageError } from "../../findings/errors.js";
import { asLogText } from "../../findings/report/github.js";
import { GitHubApi, RequestRefused } from "../../github/api.js";
import { keepComment, type CommentOutcome } from "../../github/comment.js";
import { readEvent, type GithubEvent } from "../../github/event.js";
import { commitUrl, findPullRequest, hasReadOnlyToken } from "../../github/pull-request.js";
import { hasFirstLine, NOTHING_TO_PREVIEW, readCommentFile } from "../../qhelp/preview/comment.js";
import { previewHelp } from "../../qhelp/preview/preview.js";
import { readChange } from "../../workspace/change.js";
import { openWorkspace } from "../../workspace/workspace.js";
import type { Context } from "../command.js";
import { findingsAsText } from "../print-findings.js";
import type { Terminal } from "../terminal.js";

export interface PreviewFlags {
  readonly base?: string;
  readonly diff?: boolean;
  readonly post?: boolean;
  readonly bodyFile?: string;
  readonly author?: string;
}

const OUTCOMES: Record<CommentOutcome, string> = {
  created: "Posted the preview on",
  updated: "Updated the preview on",
  unchanged: "The preview is up to date on",
  "not needed": "There is no preview to post on",
};

export async function preview(context: Context, flags: PreviewFlags): Promise<void> {
  const { cwd, terminal } = context;
  if (!flags.post && (flags.bodyFile ?? flags.author) !== undefined) {
    throw new UsageError("--body-file and --author are only for posting. Add --post.");
  }
  const event = readEvent(terminal.env);
  if (flags.bodyFile !== undefined) {
    return post(terminal, event, readCommentFile(path.resolve(cwd, flags.bodyFile)), flags.author);
  }

  const workspace = await openWorkspace(cwd);
  const change = await readChange(workspace.git, { base: flags.base, event });
  const rootUrl = commitUrl(terminal.env, event, workspace.git);
  const { comment, findings } = await previewHelp(workspace, change, { diff: flags.diff, rootUrl });
  // A sample could hold a line that GitHub Actions would take for a command.
  terminal.out(flags.post && terminal.env["GITHUB_ACTIONS"] === "true" ? asLogText(comment) : comment);
  terminal.err(findingsAsText(terminal, workspace, findings));
  if (findings.length > 0) context.fail();
  if (flags.post) await post(terminal, event, comment, flags.author);
}

async function post({ env, err }: Terminal, event: GithubEvent | undefined, body: string, author?: string) {
  const api = new GitHubApi(env);
  try {
    const number = await findPullRequest(api, event);
    if (number === undefined) return err("No open pull request is still at this run's commit. Nothing was posted.\n");
    const create = body !== NOTHING_TO_PREVIEW;
    err(`${OUTCOMES[await keepComment(api, number, { body, replaces: hasFirstLine, create, author })]} #${number}.\n`);
  } catch (error) {
    if (!(error instanceof RequestRefused)) throw error;
    if (error.status === 403 && hasReadOnlyToken(env, event)) {
      const cure = "Post it from a workflow_run workflow with --post --body-file.";
      return err(`warning: The preview was not posted, since a fork's or Dependabot's token is read-only. ${cure}\n`);
    }
    const cure =
      error.status < 500 ? 'Check that the token is valid and has "pull-requests: write".' : "Try again later.";
    throw new UsageError(`${error.message}\n${cure}`);
  }
}
