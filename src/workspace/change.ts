import { InputFault } from "../text/input-fault.js";
import { formatSize, type SizeLimit } from "../text/limits.js";
import { compareText } from "../text/ordering.js";
import { SourceFile } from "../text/source-file.js";
import { findBase, type BaseOptions } from "./base.js";
import { gitOutput, outputOf, splitNul, type Git } from "./git.js";
import { resolveReference } from "./paths.js";

/** Everything that differs between the merge base and the working tree, as workspace paths. */
export interface Change {
  /** The merge base's commit id. */
  readonly base: string;
  /** The ref that the merge base was found from, for people to read. */
  readonly baseName: string;
  /** Files that were added or edited, with the new name of each renamed file. */
  readonly changed: readonly string[];
  /** Those of `changed` that the merge base does not have. */
  readonly added: readonly string[];
  /** Files that went away, with the old name of each renamed file. */
  readonly deleted: readonly string[];
  /** A file as it was at the merge base, or undefined if it was not there. */
  readBase(file: string, limit: SizeLimit): SourceFile | undefined;
}

type Difference = "added" | "edited" | "deleted";

const MODES = { absent: "000000", link: "120000", submodule: "160000", folder: "040000" };
const MOST_LINKS = 8;

// With this setting off, a file that was only touched would count as edited.
const DIFF = ["-c", "diff.autoRefreshIndex=true", "diff", "--raw", "-z", "--no-abbrev", "--no-renames", "--relative"];
const UNTRACKED = ["ls-files", "-z", "--others", "--exclude-standard"];

/** Reads what the branch changed, committed or not. Throws a `UsageError` if git cannot tell. */
export async function readChange(git: Git, options?: BaseOptions): Promise<Change> {
  const { name, commit } = findBase(git, options);
  // Each of these visits every file, so they run side by side.
  const [tracked, untracked] = await Promise.all([
    git.start([...DIFF, "--ignore-submodules", commit, "--", "."]),
    git.start(UNTRACKED),
  ]);

  const differences = new Map(parseRawDiff(outputOf(git, tracked).toString()));
  // A repository inside this one is listed as a folder.
  for (const file of splitNul(outputOf(git, untracked).toString()).filter((each) => !each.endsWith("/"))) {
    differences.set(file, differences.has(file) ? "edited" : "added");
  }
  const filesThatWere = (...kinds: Difference[]): string[] =>
    [...differences].flatMap(([file, kind]) => (kinds.includes(kind) ? [file] : [])).sort(compareText);

  return {
    base: commit,
    baseName: name,
    changed: filesThatWere("added", "edited"),
    added: filesThatWere("added"),
    deleted: filesThatWere("deleted"),
    readBase(file, limit) {
      const bytes = differences.get(file) === "added" ? undefined : bytesAtCommit(git, commit, file, limit);
      return bytes && SourceFile.fromBytes(file, bytes);
    },
  };
}

/** A file as a commit has it, or undefined if it has none. Links are followed inside the workspace only. */
export function bytesAtCommit(git: Git, commit: string, file: string, limit: SizeLimit): Buffer | undefined {
  let target: string | undefined = file;
  for (let links = 0; target !== undefined && links <= MOST_LINKS; links++) {
    const entry = gitOutput(git, ["--literal-pathspecs", "ls-tree", "-z", "--long", commit, "--", target]).toString();
    const [mode, , id, size] = entry.split(/\s+/);
    if (id === undefined || mode === MODES.folder || mode === MODES.submodule) return undefined;
    if (Number(size) > limit.bytes) {
      const problem = `At the base, the file is past the limit of ${formatSize(limit.bytes)} for ${limit.subject}.`;
      throw new InputFault("limit", file, problem, "Compare with a base at which it is smaller.");
    }
    const bytes = gitOutput(git, ["cat-file", "blob", id]);
    if (mode !== MODES.link) return bytes;
    target = resolveReference(target, bytes.toString());
  }
  return undefined;
}

function* parseRawDiff(output: string): Generator<[string, Difference]> {
  for (const [, oldMode, newMode, oldId, newId, file = ""] of output.matchAll(
    /:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]+)\0/g,
  )) {
    if (newMode === MODES.absent) yield [file, "deleted"];
    else if (oldMode === MODES.absent) yield [file, "added"];
    // The same content under another mode is no edit.
    else if (oldId !== newId) yield [file, "edited"];
  }
}
