import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { UsageError } from "../findings/errors.js";
import { releaseTitle } from "../release/index.js";
import type { ReleasePlan } from "../release/plan.js";
import { WorkspaceFiles } from "../workspace/files.js";
import { Git, gitOutput, splitNul } from "../workspace/git.js";
import { applyPlan } from "../workspace/plan.js";
import type { Workspace } from "../workspace/workspace.js";

/** GitHub shows a commit with this author as made by a workflow. */
export const AUTHOR = { name: "github-actions[bot]", email: "41898282+github-actions[bot]@users.noreply.github.com" };

/**
 * Makes the commit of a release on top of HEAD, and gives its id. The checkout stays as it is, so later steps of a job
 * still see the released versions. The same plan on the same HEAD gives the same id.
 */
export function commitRelease({ git, files }: Workspace, plan: ReleasePlan): string {
  const inRepository = (file: string): string =>
    path.relative(git.repositoryRoot, files.absolute(file)).replaceAll(path.sep, "/");
  // A write goes through a symbolic link, and a delete removes the link itself.
  const actions = plan.actions.map((action) => ({
    ...action,
    path:
      action.kind === "write"
        ? inRepository(action.path)
        : path.posix.join(inRepository(path.posix.dirname(action.path)), path.posix.basename(action.path)),
  }));
  expectCommitted(git, plan);

  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "qlpress-release-")));
  try {
    const top = path.join(scratch, "tree");
    fs.mkdirSync(top);
    applyPlan(
      new WorkspaceFiles(top),
      actions.filter(({ kind }) => kind === "write"),
    );
    const date = answer(git, ["log", "-1", "--no-show-signature", "--format=%cI"]);
    const variables = {
      GIT_DIR: answer(git, ["rev-parse", "--absolute-git-dir"]),
      GIT_WORK_TREE: top,
      GIT_INDEX_FILE: path.join(scratch, "index"),
      ...identity("AUTHOR", date),
      ...identity("COMMITTER", date),
    };
    const aside = new Git(top, { top, variables });
    gitOutput(aside, ["read-tree", "HEAD"]);
    // Without core.fileMode, each file keeps the mode that it has in the index.
    const update = ["-c", "core.fileMode=false", "update-index", "--add", "--remove", "-z", "--stdin"];
    gitOutput(aside, update, actions.map((action) => `${action.path}\0`).join(""));
    return answer(aside, ["commit-tree", answer(aside, ["write-tree"]), "-p", "HEAD", "-m", releaseTitle(plan)]);
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

/** The plan was made from the working tree, so an edit there would get into the pull request. */
function expectCommitted(git: Git, { actions }: ReleasePlan): void {
  const status = gitOutput(git, ["status", "--porcelain", "-z", "--no-renames", "--untracked-files=all", "."]);
  const changed = new Set(splitNul(status.toString()).map((entry) => entry.slice("XY ".length)));
  const file = actions.find((action) => changed.has(git.prefix + action.path))?.path;
  if (file)
    throw new UsageError(`${file} is part of the release, but has changes that are not committed. Commit them first.`);
}

function identity(role: string, date: string): Record<string, string> {
  return { [`GIT_${role}_NAME`]: AUTHOR.name, [`GIT_${role}_EMAIL`]: AUTHOR.email, [`GIT_${role}_DATE`]: date };
}

function answer(git: Git, args: readonly string[]): string {
  return gitOutput(git, args).toString().trim();
}
