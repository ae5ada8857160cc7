import type { Help } from "./help.js";
import { isMarkdown, type HelpFiles } from "./paths.js";
import { readMarkdownHelp } from "./read-markdown.js";
import { readXmlHelp } from "./read-xml.js";

export function readHelp(files: HelpFiles, path: string): Help {
  return isMarkdown(path) ? readMarkdownHelp(files, path) : readXmlHelp(files, path);
}
