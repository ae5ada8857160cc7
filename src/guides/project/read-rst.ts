import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS, MAX_NESTING } from "../../text/limits.js";
import type { SourceFile } from "../../text/source-file.js";
import { type FileResult, parseRst, plainText } from "../../markup/rst/index.js";
import type { Candidate, GuideDocument } from "./document.js";
import type { Project } from "./project.js";
import { absenceOf, pathFrom } from "./references.js";

export function readRst(candidate: Candidate, source: SourceFile, { files, folder, settings }: Project): GuideDocument {
  const [included, used] = [new Set<string>(), new Set<string>()];

  function readFile(reference: string, isMarkup: boolean): FileResult {
    const path = pathFrom(candidate.path, reference, folder);
    const absence = absenceOf(reference, path, files);
    if (path !== undefined) used.add(path);
    if (path !== undefined && isMarkup) included.add(path);
    const file = absence ?? attempt(() => files.read(path ?? ""));
    return file instanceof InputFault ? { problem: `${path} cannot be read. ${file.problem}`, cure: file.cure } : file;
  }

  const { language, defaultRole, shared, substitutions } = settings;
  const limits = { nesting: MAX_NESTING, size: LIMITS.page.bytes };
  const document = parseRst(source.text, {
    path: source.path,
    readFile,
    language,
    defaultRole,
    shared,
    substitutions,
    limits,
  });
  const heading = document.tree.children.find((node) => node.type === "heading");
  return {
    ...candidate,
    ...document,
    title: (heading && plainText(heading)) || candidate.name,
    included,
    files: used,
  };
}
