import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Help } from "./help.js";
import { isMarkdown, type HelpFiles } from "./paths.js";
import { readMarkdownHelp } from "./read-markdown.js";
import { readXmlHelp } from "./read-xml.js";

/**
 * As `readHelp`, but loads remark only for Markdown help, since that takes longer than a whole run on XML. A caller
 * that will not ask for `body` says `textOnly`, and is spared it there too, unless there are images to check.
 */
export async function loadHelp(files: HelpFiles, path: string, textOnly = false): Promise<Help> {
  if (!isMarkdown(path)) return readXmlHelp(files, path);
  const file = attempt(() => files.read(path, LIMITS.help));
  const isPlain = textOnly && (file instanceof InputFault || !file.text.includes("!["));
  return readMarkdownHelp(
    files,
    path,
    isPlain ? undefined : (await import("../markup/markdown/index.js")).parseMarkdown,
  );
}
