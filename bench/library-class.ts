import { declarationsOf, librariesOf } from "../src/library/index.js";
import type { Workspace } from "../src/workspace/workspace.js";

/** `Expr`, which has hundreds of subtypes, or else the first class, in the library with the most files. */
export async function classToShow(workspace: Workspace) {
  const [largest] = (await librariesOf(workspace)).sort((left, right) => right.files.size - left.files.size);
  const classes = largest ? declarationsOf(largest).filter(({ kind, isPublic }) => kind === "class" && isPublic) : [];
  const chosen = classes.find((each) => each.name === "Expr") ?? classes[0];
  if (!largest || !chosen) throw new Error(`${workspace.root} has no library with a class.`);
  return { pack: largest.pack, name: chosen.name, file: chosen.file.path };
}
