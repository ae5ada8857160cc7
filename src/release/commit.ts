import { Refusal, UsageError } from "../findings/errors.js";
import { quote, series } from "../text/phrasing.js";
import { WorkspaceFiles } from "../workspace/files.js";
import { Git, gitOutput, splitNul } from "../workspace/git.js";
import { toWorkspacePath } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import type { GitSteps, ReleasePlan } from "./plan.js";

export interface GitOptions {
  /** Commit the release's files, and no others. */
  readonly commit?: boolean | undefined;
  /** Tag that commit. */
  readonly tag?: boolean | undefined;
}

const NAMES = ["--name-only", "--no-renames", "--relative", "-z"];

/** The plan with its commit and tags. Throws a `Refusal` if git would not make them. */
export function planGitSteps({ git }: Workspace, plan: ReleasePlan, steps: GitSteps): ReleasePlan {
  checkGitSteps(git, steps);
  const written = new Set(plan.actions.filter(({ kind }) => kind === "write").map(({ path }) => path));
  const edited = splitNul(git.tryText(["diff", ...NAMES, "HEAD", "--"]) ?? "").filter((file) => written.has(file));
  const notice = `The commit also takes your uncommitted edits to ${series(edited, "and")}.`;
  return { ...plan, git: steps, notices: [...(plan.notices ?? []), ...(edited.length > 0 ? [notice] : [])] };
}

export function checkGitSteps(git: Git, { tags }: GitSteps): void {
  const refuse = (problem: string): never => {
    throw new Refusal(`${problem} Nothing was changed.`);
  };
  const succeeds = (...args: string[]): boolean => git.run(args).status === 0;
  if (!git.inRepository) refuse('--commit needs a git repository. Make one with "git init".');
  git.expectUsable();
  if (!succeeds("var", "GIT_AUTHOR_IDENT") || !succeeds("var", "GIT_COMMITTER_IDENT")) {
    refuse('git has no identity to commit with. Set "user.name" and "user.email" with "git config".');
  }
  if (["MERGE_HEAD", "CHERRY_PICK_HEAD"].some((ref) => succeeds("rev-parse", "--quiet", "--verify", ref))) {
    refuse("A merge or cherry-pick is in progress. Finish or abort it first.");
  }
  const existing = gitOutput(git, ["for-each-ref", "--format=%(refname:strip=2)", "refs/tags"]).toString().split("\n");
  for (const tag of tags) {
    if (tag.startsWith("-") || !succeeds("check-ref-format", `refs/tags/${tag}`)) {
      refuse(`git does not accept ${quote(tag)} as the name of a tag. Correct "release.tag" in the config.`);
    }
    // Git cannot keep both "a" and "a/b".
    const taken = existing.find((each) => each === tag || tag.startsWith(`${each}/`) || each.startsWith(`${tag}/`));
    if (taken)
      refuse(`The tag ${quote(taken)} exists already. Choose another version, or delete the tag if it was a mistake.`);
  }
}

/** Makes the commit and the tags. Each step is skipped if an interrupted run has done it. */
export function commitAndTag({ root, resumed, command }: ReleasePlan, steps: GitSteps): void {
  const git = new Git(root);
  const run = (args: readonly string[], input?: string): string => {
    const { status, stdout, stderr } = git.run(args, input);
    if (status === 0) return stdout.toString();
    const said = `${stdout.toString().trim()}\n${stderr}`.trim();
    throw new UsageError(
      `The files are written, but "git ${args[0]}" failed. It said:\n${said}\nFix that, and run "qlpress ${command}" again to finish.`,
    );
  };
  const files = realPaths(root, steps.files);
  run(["update-index", "--add", "--remove", "-z", "--stdin"], files.map((file) => `${file}\0`).join(""));
  const staged = new Set(splitNul(run(["diff", "--cached", ...NAMES])));
  const changed = files.filter((file) => staged.has(file));
  if (changed.length > 0) {
    const paths = changed.map((file) => `:(literal)${file}\0`).join("");
    run(
      ["commit", "--quiet", "--only", "--message", steps.message, "--pathspec-from-file=-", "--pathspec-file-nul"],
      paths,
    );
  }
  if (steps.tags.length === 0) return;

  // Other commits may have been made since the interrupted run made this one.
  const own = resumed && changed.length === 0 ? files.map((file) => `:(literal)${file}`) : [];
  const commit = run(["rev-list", "--max-count=1", "HEAD", "--", ...own]).trim();
  for (const tag of steps.tags) {
    const isDone = git.tryText(["rev-parse", "--quiet", "--verify", `refs/tags/${tag}^{commit}`])?.trim() === commit;
    if (!isDone) run(["tag", "--annotate", "--message", steps.message, "--", tag, commit]);
  }
}

/** A file behind a symbolic link is committed where it really is. */
function realPaths(root: string, paths: readonly string[]): string[] {
  const files = new WorkspaceFiles(root);
  return [...new Set(paths.map((file) => toWorkspacePath(root, files.absolute(file)) ?? file))];
}
