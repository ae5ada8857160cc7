import type { Workspace } from "../../workspace/workspace.js";
import { currentFiles } from "./files.js";
import { findGuidesFolder } from "./folder.js";
import { openProject, type Project } from "./project.js";

/** The project as the working tree has it. Ask through `workspace.cached`, so that all share what is parsed. */
export async function currentProject(workspace: Workspace): Promise<Project | undefined> {
  const folder = findGuidesFolder(workspace);
  return folder === undefined ? undefined : openProject(currentFiles(workspace), folder);
}
