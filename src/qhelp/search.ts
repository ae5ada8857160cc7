import { UsageError } from "../findings/errors.js";
import { splitNul } from "../workspace/git.js";
import { inForeignFolder } from "../workspace/listing.js";
import { MARKER_FILES, type Workspace } from "../workspace/workspace.js";
import { helpBeside, pagesAmong, sibling } from "./paths.js";

// Listing a large repository takes longer than parsing all its help. These ask git for much less.

/** Past this, git's search for each is no quicker than reading every file. */
const MOST_PATTERNS = 100;
/** Git searches bytes, and cannot read UTF-16. Such a file has a line that starts with a byte which is not ASCII. */
const NOT_ASCII = "^[^ -~[:space:]]";

/** The help of each query below `folder`. What git tracks comes first, while git is still looking for new files. */
export async function* pagesBelow(workspace: Workspace, folder: string): AsyncGenerator<string> {
  const { files, git } = workspace;
  if (folder !== "." && workspace.skips(`${folder}/`)) return;
  const literal = folder === "." ? "" : `${folder.replace(/[*?[\\]/g, "\\$&")}/`;
  const list = [
    "ls-files",
    "-z",
    "--",
    ...[".ql", ".qhelp", ".md", ...MARKER_FILES].map((ending) => `./${literal}*${ending}`),
  ];
  const tracked = splitNul(git.tryText(list) ?? "");
  const others = list.toSpliced(1, 0, "--others", "--exclude-standard");
  // Where git cannot be started, nothing is tracked either, and the workspace lists the folder itself.
  const untracked = git.inRepository ? git.start(others, { yielding: true }).catch(() => undefined) : undefined;
  const done = new Set<string>();
  function* present(listing: readonly string[]): Generator<string> {
    for (const listed of pagesAmong(workspace.own(listing))) {
      const query = sibling(listed, ".ql");
      if (done.has(query)) continue;
      done.add(query);
      const page = files.kind(query) && helpBeside(files, query);
      if (page && !inForeignFolder(page) && !workspace.ignores(page)) yield page;
    }
  }

  yield* present(tracked);
  const added = splitNul((await untracked)?.stdout.toString() ?? "");
  if (tracked.length === 0) yield* present(workspace.list(folder));
  else if (added.length > 0) yield* present([...tracked, ...added].sort());
}

/** The tracked files of one extension that may hold one of `words` before `suffix`, which is a regular expression. */
export async function filesHolding(
  { git }: Workspace,
  extension: string,
  words: readonly string[],
  suffix: string,
): Promise<string[]> {
  // Any other character could be written as an entity, or in another encoding.
  const patterns = new Set(
    words.map((word) => word.replace(/[^\w/-]+/g, (run) => (run === "." ? "." : ".*")) + suffix),
  );
  const search = [NOT_ASCII, ...patterns].flatMap((pattern) => ["-e", pattern]);
  const command =
    patterns.size > MOST_PATTERNS
      ? ["ls-files"]
      : ["grep", "--no-color", "--no-full-name", "--no-recurse-submodules", "-lE", ...search];
  const { status, stdout, stderr } = await git.start([...command, "-z", "--", `*${extension}`]);
  if (status > 1) throw new UsageError(`git could not search the ${extension} files: ${stderr}`);
  return splitNul(stdout.toString());
}
