import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../findings/errors.js";
import { asLogText } from "../../findings/report/github.js";
import { keepComment, type CommentOutcome } from "../../github/comment.js";
import { readEvent, type GithubEvent } from "../../github/event.js";
import { hasStatus } from "../../github/failures.js";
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
    const file = path.resolve(cwd, flags.bodyFile);
    // A run that stops before it renders anything leaves an empty file, and has reported its own error.
    if (fs.lstatSync(file).size === 0) return terminal.err("The preview is empty. Nothing was posted.\n");
    return post(terminal, event, readCommentFile(file), flags.author);
  }

  const workspace = await openWorkspace(cwd);
  const change = await readChange(workspace, { base: flags.base, event });
  const rootUrl = commitUrl(terminal.env, event, workspace.git);
  const { comment, findings } = previewHelp(workspace, change, { diff: flags.diff, rootUrl });
  // A sample could hold a line that GitHub Actions would take for a command.
  terminal.out(flags.post && terminal.env["GITHUB_ACTIONS"] === "true" ? asLogText(comment) : comment);
  terminal.err(findingsAsText(terminal, workspace, findings));
  if (findings.length > 0) context.fail();
  if (flags.post) await post(terminal, event, comment, flags.author);
}

async function post({ env, err }: Terminal, event: GithubEvent | undefined, body: string, author?: string) {
  const { GitHubApi } = await import("../../github/api.js");
  const api = new GitHubApi(env, { needs: '"pull-requests: write"' });
  try {
    const number = await findPullRequest(api, event);
    if (number === undefined) return err("No open pull request is still at this run's commit. Nothing was posted.\n");
    const create = body !== NOTHING_TO_PREVIEW;
    err(`${OUTCOMES[await keepComment(api, number, { body, replaces: hasFirstLine, create, author })]} #${number}.\n`);
  } catch (error) {
    if (!hasStatus(error, 403) || !hasReadOnlyToken(env, event)) throw error;
    const suggestion = "Post it from a workflow_run workflow with --post --body-file.";
    err(`warning: The preview was not posted, since a fork's or Dependabot's token is read-only. ${suggestion}\n`);
  }
}
