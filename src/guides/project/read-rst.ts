import { checkHtmlLimits } from "../../markup/html-limits.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS, MAX_NESTING } from "../../text/limits.js";
import type { SourceFile } from "../../text/source-file.js";
import { parseRst, plainText, type Span } from "../../markup/rst/index.js";
import { type Candidate, emptyDocument, type GuideDocument, type GuideFolder, readGuideFile } from "./document.js";
import { pathFrom, reportNotAFile } from "./references.js";

export function readRst(candidate: Candidate, source: SourceFile, guides: GuideFolder): GuideDocument {
  const {
    folder,
    settings,
    workspace: { files },
  } = guides;
  const page = { ...emptyDocument(candidate), included: new Set<string>(), files: new Set<string>() };

  function readFile(reference: string, isMarkup: boolean, position: Span): SourceFile | undefined {
    const path = pathFrom(candidate.path, reference, folder);
    if (path !== undefined) page.files.add(path);
    if (path !== undefined && isMarkup) page.included.add(path);
    if (path === undefined || files.kind(path) !== "file")
      return void reportNotAFile(reference, path, position, page, files);
    const file = attempt(() => readGuideFile(guides, path));
    if (!(file instanceof InputFault)) return file;
    return void page.faults.report("reference", position, `${path} cannot be read. ${file.problem}`, file.cure);
  }

  const limits = { nesting: MAX_NESTING, size: LIMITS.page.bytes };
  const document = parseRst(source.text, { ...settings, path: source.path, faults: page.faults, readFile, limits });
  const fault = attempt(() => checkHtmlLimits(document.tree, source.path));
  if (fault instanceof InputFault) return { ...page, fault };
  const heading = document.tree.children.find((node) => node.type === "heading");
  return { ...page, ...document, title: (heading && plainText(heading)) || candidate.name };
}
