import { posix } from "node:path";
import { UsageError } from "../../findings/errors.js";
import { quote } from "../../text/phrasing.js";
import { tidyPattern } from "../../workspace/globs.js";
import { resolveReference } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { similarFile } from "./similar-file.js";

export const SPHINX_CONFIG = "conf.py";

/** The folder that holds the guides, if there is one. This reads no file. */
export function findGuidesFolder({ config, files }: Workspace): string | undefined {
  const configured = config.guides?.folder;
  if (configured !== undefined) {
    const folder = resolveReference("qlpress.yml", tidyPattern(configured));
    if (folder !== undefined && files.kind(folder) === "directory") return folder;
    const similar = folder && !files.kind(folder) && similarFile(folder, files);
    const cure = `${similar ? `Did you mean ${quote(similar)}? ` : ""}Correct "guides.folder" in qlpress.yml.`;
    throw new UsageError(`The guides folder ${quote(configured)} is not a folder in the workspace. ${cure}`);
  }
  // sphinx-quickstart offers to put the sources one level down, and absolute paths in them count from there.
  if (
    !files.kind(posix.join("docs", SPHINX_CONFIG)) &&
    files.kind(posix.join("docs/source", SPHINX_CONFIG)) &&
    !files.kind("docs/codeql")
  ) {
    return "docs/source";
  }
  return ["docs/codeql", "docs"].find((folder) => files.kind(folder) === "directory");
}
