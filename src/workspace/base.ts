import { UsageError } from "../findings/errors.js";
import { quote } from "../text/phrasing.js";
import { gitOutput, type Git } from "./git.js";

/** What a CI event knows of the branch. */
export interface BranchHints {
  /** The commit that the branch is to be merged into. */
  readonly baseSha?: string | undefined;
  /** The branch's own last commit. */
  readonly headSha?: string | undefined;
  /** Whether CI checks out the base in place of the branch, unless it is told otherwise. */
  readonly startsOnBase?: boolean;
  readonly defaultBranch?: string | undefined;
}

export interface BaseOptions {
  /** The ref that the user named. Without it, the event's base, else the remote's default branch. */
  readonly base?: string | undefined;
  readonly event?: BranchHints | undefined;
  /** The option that errors tell the user to name a base with. */
  readonly flag?: string;
}

export interface Base {
  /** The ref that the branch is compared with, for people to read. */
  readonly name: string;
  /** The id of the commit at which the branch left that ref. */
  readonly commit: string;
}

const DEEPEN = 'Set "fetch-depth: 0" on actions/checkout, or fetch the whole history with "git fetch --unshallow".';
const USUAL_BRANCHES = ["main", "master"];
const USUAL_REMOTES = ["origin", "upstream"];

/** Finds the merge base. Throws a `UsageError` with the cause and the fix where there is none. */
export function findBase(git: Git, { base, event, flag = "--base" }: BaseOptions = {}): Base {
  const name = base ?? event?.baseSha ?? remoteDefaultBranch(git, event?.defaultBranch, flag);
  const [named, head, merging, firstParent, secondParent] = resolve(git, [name, "@", "MERGE_HEAD", "@^1", "@^2"]);
  if (!head) throw new UsageError("The branch has no commit yet, so it has no base. Make a first commit.");
  if (base === undefined && event?.startsOnBase && event.headSha) expectCheckedOut(git, event.headSha);

  // GitHub checks out a trial merge with the newest base, which can be ahead of the one in the event.
  const isTrialMerge = base === undefined && secondParent !== undefined && secondParent === event?.headSha;
  if (isTrialMerge && firstParent) return { name: readable(firstParent), commit: firstParent };

  if (!named) throw unknownRef(git, name, "The base ", flag);
  // In the middle of a merge, the working tree already holds what is being merged in.
  const { status, stdout } = git.run(["merge-base", named, head, ...(merging ? [merging] : [])]);
  if (status === 0) return { name: readable(name), commit: stdout.toString().trim() };
  throw new UsageError(
    git.isShallow
      ? `This clone is too shallow to show where the branch left ${quote(name)}. ${DEEPEN}`
      : `The branch has no history in common with ${quote(name)}. Name the branch that it started from with ${flag}.`,
  );
}

/** The commit that `ref` itself names. Throws a `UsageError` where there is none. */
export function findCommit(git: Git, ref: string, flag = "--base"): Base {
  const [commit] = resolve(git, [ref]);
  if (!commit) throw unknownRef(git, ref, "", flag);
  return { name: readable(ref), commit };
}

function unknownRef(git: Git, ref: string, role: string, flag: string): UsageError {
  // CI has no local branches as a rule, only the remote's.
  const other = resolve(git, [`origin/${ref}`])[0] && `Did you mean ${quote(`origin/${ref}`)}?`;
  const cure = git.isShallow
    ? `This clone is shallow. ${DEEPEN}`
    : (other ?? `Fetch it, or name another with ${flag}.`);
  return new UsageError(`${role}${quote(ref)} is not a branch, tag or commit in this repository. ${cure}`);
}

/** The base compared with itself would pass every pull request. */
function expectCheckedOut(git: Git, headSha: string): void {
  if (git.run(["merge-base", "--is-ancestor", "--end-of-options", headSha, "HEAD"]).status === 0) return;
  throw new UsageError('The commits of the pull request are not checked out. Run this workflow "on: pull_request".');
}

/** The commit that each ref names. Refs go to git as input, where none can be mistaken for an option. */
function resolve(git: Git, refs: readonly string[]): (string | undefined)[] {
  const input = refs.map((ref) => `${ref.replace(/[\0\r\n]/g, " ")}^{commit}\n`).join("");
  const lines = gitOutput(git, ["cat-file", "--batch-check=%(objectname)"], input).toString().split("\n");
  return lines.map((line) => (/^[0-9a-f]+$/.test(line) ? line : undefined));
}

function remoteDefaultBranch(git: Git, known: string | undefined, flag: string): string {
  const branches = [...(known ? [known] : []), "HEAD", ...USUAL_BRANCHES];
  const format = "--format=%(refname:lstrip=2) %(symref:lstrip=2)";
  const listed = gitOutput(git, ["for-each-ref", format, ...branches.map((branch) => `refs/remotes/*/${branch}`)]);
  const lines = listed.toString().split("\n").filter(Boolean);
  const targets = new Map(lines.map((line) => line.split(" ")).map(([ref = "", target]) => [ref, target || ref]));
  const defaultsOf = (remotes: readonly string[]): string[] =>
    remotes.flatMap((remote) => branches.map((branch) => targets.get(`${remote}/${branch}`)).find(Boolean) ?? []);

  const [origin, upstream] = defaultsOf(USUAL_REMOTES);
  // In the clone of a fork, either remote may be the one that the branch started from.
  if (origin && upstream) return commitsAhead(git, upstream) < commitsAhead(git, origin) ? upstream : origin;
  const found = origin ?? defaultsOf(lines.map((line) => line.slice(0, line.indexOf("/"))))[0];
  if (found) return found;

  const problem = "There is no base to compare with, since no remote's default branch is known here.";
  const local = USUAL_BRANCHES[resolve(git, USUAL_BRANCHES).findIndex(Boolean)];
  const cure = git.isShallow ? `This clone is shallow. ${DEEPEN}` : `Name one, as in "${flag} ${local ?? "REF"}".`;
  throw new UsageError(`${problem} ${cure}`);
}

function commitsAhead(git: Git, remoteBranch: string): number {
  return Number(gitOutput(git, ["rev-list", "--count", `refs/remotes/${remoteBranch}..HEAD`, "--"]).toString());
}

function readable(ref: string): string {
  return /^[0-9a-f]{40,}$/.test(ref) ? ref.slice(0, 10) : ref;
}
