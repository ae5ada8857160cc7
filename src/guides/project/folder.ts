import { UsageError } from "../../findings/errors.js";
import { quote } from "../../text/phrasing.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { tidyPattern } from "../../workspace/globs.js";
import { resolveReference } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { similarFile } from "./similar-file.js";

export const SPHINX_CONFIG = "conf.py";

/** The folder that holds the guides, if there is one. This reads no file. */
export function findGuidesFolder({ config, files }: Workspace): string | undefined {
  const configured = config.guides?.folder;
  if (configured === undefined) return usualFolder(files);
  const folder = resolveReference("qlpress.yml", tidyPattern(configured));
  if (folder !== undefined && files.kind(folder) === "directory") return folder;
  const similar = folder && !files.kind(folder) && similarFile(folder, files);
  const cure = `${similar ? `Did you mean ${quote(similar)}? ` : ""}Correct "guides.folder" in qlpress.yml.`;
  throw new UsageError(`The guides folder ${quote(configured)} is not a folder in the workspace. ${cure}`);
}

/** The guides folder of a workspace whose config names none. */
export function usualFolder(files: WorkspaceFiles): string | undefined {
  // sphinx-quickstart offers to put the sources one level down, and absolute paths in them count from there.
  const isOneDown = !files.kind(`docs/${SPHINX_CONFIG}`) && files.kind(`docs/source/${SPHINX_CONFIG}`);
  return ["docs/codeql", isOneDown ? "docs/source" : "docs"].find((folder) => files.kind(folder) === "directory");
}
