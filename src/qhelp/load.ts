import type { Help } from "./help.js";
import { isMarkdown, type HelpFiles } from "./paths.js";
import { readXmlHelp } from "./read-xml.js";

/** As `readHelp`, but loads remark only for Markdown help, since that takes longer than a whole run on XML. */
export async function loadHelp(files: HelpFiles, path: string, textOnly = false): Promise<Help> {
  return isMarkdown(path) ? (await import("./read.js")).readHelp(files, path, textOnly) : readXmlHelp(files, path);
}
