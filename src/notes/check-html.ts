import type { Finding } from "../findings/finding.js";
import { orUnreadable } from "../findings/unreadable-file.js";
import { holdsHtml } from "../markup/holds-html.js";
import { InputFault } from "../text/input-fault.js";
import { isValid, type Note, type ValidNote } from "./note.js";

/** The finding for raw HTML that passes a limit. Few notes have any HTML, so its parser is loaded only for those. */
export async function checkHtml({ path, tree }: Note): Promise<Finding[]> {
  if (!tree || tree instanceof InputFault || !holdsHtml(tree)) return [];
  const { checkHtmlLimits } = await import("../markup/html-limits.js");
  return orUnreadable(() => (checkHtmlLimits(tree, path), []));
}

/** The valid notes whose HTML is within the limits, for a preview of a release. */
export async function releasableNotes(notes: readonly Note[]): Promise<ValidNote[]> {
  const valid = notes.filter(isValid);
  const findings = await Promise.all(valid.map(checkHtml));
  return valid.filter((_, at) => findings[at]?.length === 0);
}
