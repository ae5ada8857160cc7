import type { WorkspaceFiles } from "../workspace/files.js";
import type { Help } from "./help.js";
import { isMarkdown } from "./paths.js";
import { readMarkdownHelp } from "./read-markdown.js";
import { readXmlHelp } from "./read-xml.js";

export function readHelp(files: WorkspaceFiles, path: string): Help {
  return isMarkdown(path) ? readMarkdownHelp(files, path) : readXmlHelp(files, path);
}
