import type { Root } from "mdast";
import type { Workspace } from "../workspace/workspace.js";
import type { Help } from "./help.js";
import { pagesAmong } from "./paths.js";
import { readHelp } from "./read.js";

export { cweUrl } from "./mdast/references.js";
export { sibling } from "./paths.js";

/** The help of one query, as a document tree. */
export interface HelpPage extends Omit<Help, "content" | "prose" | "excess" | "links"> {
  /** All that follows the title, with the CWE references. Undefined if a fault keeps the page from being rendered. */
  readonly body: Root | undefined;
}

/** The path of each query's help, in order. */
export function listHelp(workspace: Workspace): string[] {
  return pagesAmong(workspace.list());
}

export function readHelpPage(workspace: Workspace, path: string): HelpPage {
  const { content, prose, excess, links, ...help } = readHelp(workspace.files, path);
  return { ...help, body: content?.body() };
}
