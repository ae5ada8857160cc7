import type { Root } from "mdast";
import { readMetadata, type QueryMetadata } from "../queries/metadata.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Help } from "./help.js";
import { pagesAmong, sibling } from "./paths.js";
import { readHelp } from "./read.js";

export { cweUrl } from "./mdast/references.js";
export { CWE_TAG } from "../queries/metadata.js";
export type { QueryMetadata };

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

/** The metadata of a page's query, without reading the help. `readHelpPage` reports a query that cannot be read. */
export function readQuery(workspace: Workspace, helpPath: string): QueryMetadata | undefined {
  return readMetadata(workspace.files, sibling(helpPath, ".ql"));
}
