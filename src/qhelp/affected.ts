import { posix } from "node:path";
import { compareText } from "../text/ordering.js";
import type { Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Help } from "./help.js";
import { loadHelp } from "./load.js";
import { helpFor } from "./paths.js";
import { filesHolding } from "./search.js";

const IMAGE = /\.(?:avif|bmp|gif|jpe?g|png|svg|webp)$/i;

/** Each help file, includes too, that a change touched or that draws on a file which it touched, in order. */
export async function affectedHelp(workspace: Workspace, change: Change): Promise<Help[]> {
  const { files } = workspace;
  const touched = new Set([...change.changed, ...change.deleted]);
  const seen = new Set<string>();
  const read = (paths: readonly string[]): Promise<Help[]> => {
    const fresh = paths
      .flatMap((path) => helpFor(files, path) ?? [])
      .filter((path) => !seen.has(path) && seen.add(path));
    return Promise.all(fresh.filter((path) => !workspace.skips(path)).map((path) => loadHelp(files, path)));
  };

  // Each round finds the files that name those of the round before, and parses them to see which really use them.
  async function usersOf(round: readonly string[]): Promise<Help[]> {
    if (round.length === 0) return [];
    const names = round.map((path) => posix.basename(path));
    const images = names.filter((name) => IMAGE.test(name));
    const candidates = await Promise.all([
      filesHolding(workspace, ".qhelp", names, `["'?#]`),
      images.length > 0 ? filesHolding(workspace, ".md", images, "") : [],
    ]);
    const users = (await read(candidates.flat())).filter((help) => [...help.files].some((file) => touched.has(file)));
    return users.concat(await usersOf(users.map(({ path }) => path)));
  }

  // The search starts first, so that git works while the touched files are parsed.
  const affected = (await Promise.all([usersOf([...touched]), read([...touched])])).flat();
  return affected.sort((left, right) => compareText(left.path, right.path));
}
