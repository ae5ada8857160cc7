import { splitNul } from "../workspace/git.js";
import { inForeignFolder } from "../workspace/listing.js";
import { MARKER_FILES, type Workspace } from "../workspace/workspace.js";
import { helpBeside, pagesAmong, sibling } from "./paths.js";

// Listing a large repository takes longer than parsing all its help. These ask git for much less.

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
