import { perLibrary, reachOf, type Library } from "../../library/index.js";
import type { Workspace } from "../../workspace/workspace.js";
import { digest } from "../../workspace/cache.js";
import { fileState } from "../file-state.js";
import type { Layout } from "./layout.js";

/**
 * Gives everything that the pages of some libraries are made from, without parsing any QL. An edit anywhere in a
 * library can change a subtype or an export on any of its pages, so a library counts as a whole.
 */
export function inputsFinder(workspace: Workspace, layout: Layout): (libraries: readonly Library[]) => unknown {
  const stateOf = perLibrary((library) => {
    // A pack from the search path is read through a workspace of its own.
    const files = [library.pack.manifestPath, ...library.files].map((file) => [
      file,
      fileState(library.workspace, file),
    ]);
    return digest(JSON.stringify([files, layout.packs.find((pack) => pack.library === library)?.folders]));
  });
  return (libraries) => [workspace.config.library, reachOf(libraries).map(stateOf)];
}
