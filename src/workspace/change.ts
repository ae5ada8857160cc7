import path from "node:path";
import { InputFault } from "../text/input-fault.js";
import { formatSize, type SizeLimit } from "../text/limits.js";
import { compareText } from "../text/ordering.js";
import { SourceFile } from "../text/source-file.js";
import { findBase, type Base, type BaseOptions } from "./base.js";
import { sourcesAtCommit } from "./commit-sources.js";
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

interface Difference {
  readonly file: string;
  readonly kind: "added" | "edited" | "deleted";
  /** Whether the merge base has a plain file at this path, and not a link. */
  readonly wasPlain: boolean;
}

const MODES = { absent: "000000", link: "120000", submodule: "160000", folder: "040000" };
const MOST_LINKS = 8;

// With this setting off, a file that was only touched would count as edited.
const DIFF = ["-c", "diff.autoRefreshIndex=true", "diff", "--raw", "-z", "--no-abbrev", "--no-renames", "--relative"];
const RAW_ENTRY = /:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]+)\0/g;
const UNTRACKED = ["ls-files", "-z", "--others", "--exclude-standard"];

/** Reads what the branch changed, committed or not. Throws a `UsageError` if git cannot tell. */
export function readChange(git: Git, options?: BaseOptions): Promise<Change> {
  return withChange(git, options, (change) => change);
}

/**
 * Gives what `use` makes of the branch's change. Looking for untracked files takes git the longest, and in CI there are
 * none, so `use` starts on the tracked ones meanwhile, and is called again if there turn out to be more.
 */
export async function withChange<T>(
  git: Git,
  options: BaseOptions | undefined,
  use: (change: Change) => T | Promise<T>,
): Promise<T> {
  const scanning = git.start(UNTRACKED);
  // If git cannot be started, finding the base says so first.
  scanning.catch(() => undefined);
  const base = findBase(git, options);
  const diff = await git.start([...DIFF, "--ignore-submodules", base.commit, "--", "."]);
  const differences = new Map(parseRawDiff(outputOf(git, diff).toString()).map((each) => [each.file, each]));
  const early = await use(changeOf(git, base, new Map(differences)));

  // A repository inside this one is listed as a folder.
  const untracked = splitNul(outputOf(git, await scanning).toString()).filter((each) => !each.endsWith("/"));
  for (const file of untracked) {
    differences.set(file, { file, kind: differences.has(file) ? "edited" : "added", wasPlain: false });
  }
  return untracked.length === 0 ? early : use(changeOf(git, base, differences));
}

function changeOf(git: Git, { name, commit }: Base, differences: ReadonlyMap<string, Difference>): Change {
  const filesThatWere = (...kinds: Difference["kind"][]): string[] =>
    [...differences.values()].flatMap(({ file, kind }) => (kinds.includes(kind) ? file : [])).sort(compareText);

  return {
    base: commit,
    baseName: name,
    changed: filesThatWere("added", "edited"),
    added: filesThatWere("added"),
    deleted: filesThatWere("deleted"),
    readBase: baseReader(git, commit, differences),
  };
}

/** Whoever asks for one changed file tends to ask for the others of its type, so git is asked for those at once. */
function baseReader(git: Git, commit: string, differences: ReadonlyMap<string, Difference>): Change["readBase"] {
  const batches = new Map<string, Map<string, SourceFile>>();
  const batchOf = (extension: string, limit: SizeLimit): Map<string, SourceFile> => {
    const key = `${limit.bytes} ${extension}`;
    let batch = batches.get(key);
    if (!batch) {
      const alike = [...differences.values()].filter(
        ({ file, wasPlain }) => wasPlain && path.extname(file) === extension,
      );
      const sources = sourcesAtCommit(
        git,
        commit,
        alike.map(({ file }) => file),
        limit,
      );
      batches.set(key, (batch = new Map(sources.map((source) => [source.path, source]))));
    }
    return batch;
  };
  const readAlone = (file: string, limit: SizeLimit): SourceFile | undefined => {
    const bytes = bytesAtCommit(git, commit, file, limit);
    return bytes && SourceFile.fromBytes(file, bytes);
  };
  return (file, limit) => {
    const { kind, wasPlain } = differences.get(file) ?? {};
    if (kind === "added") return undefined;
    return (wasPlain && batchOf(path.extname(file), limit).get(file)) || readAlone(file, limit);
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

function parseRawDiff(output: string): Difference[] {
  return [...output.matchAll(RAW_ENTRY)].flatMap(([, oldMode, newMode, oldId, newId, file = ""]) => {
    // The same content under another mode is no edit.
    if (oldId === newId && oldMode !== MODES.absent) return [];
    const kind = newMode === MODES.absent ? "deleted" : oldMode === MODES.absent ? "added" : "edited";
    return { file, kind, wasPlain: kind !== "added" && oldMode !== MODES.link };
  });
}
