import { attempt, InputFault } from "../../text/input-fault.js";
import { normalizeName } from "../../markup/rst/index.js";
import type { Candidate } from "./document.js";
import type { Project } from "./project.js";
import { pathFrom } from "./references.js";

/**
 * What a glance at a candidate's text, and at that of its includes, says that it may hold. It errs toward too much,
 * since it cannot tell markup from an example of markup. It serves to parse only the few pages that a question is about.
 */
export interface Survey {
  readonly includes: ReadonlySet<string>;
  readonly labels: ReadonlySet<string>;
  readonly hasToctree: boolean;
}

const INCLUDE = /\.\. +include ?::\s+(.+)/gi;
const LABEL = /(?:\.\. +_`?([^\n`]{1,200}?)`?:(?=\s|$)|:name: +(.+))/g;

export function survey(candidate: Candidate, { files, folder }: Project): Survey {
  const paths = new Set(candidate.format === "rst" ? [candidate.path] : []);
  const [includes, labels] = [new Set<string>(), new Set<string>()];
  let hasToctree = false;
  for (const path of paths) {
    const source = files.kind(path) === "file" ? attempt(() => files.read(path)) : undefined;
    if (!source || source instanceof InputFault) continue;
    const { text } = source;

    for (const [, reference = ""] of text.matchAll(INCLUDE)) {
      // In a table, the cell's border follows the path.
      const included = pathFrom(candidate.path, reference.split("|", 1).join("").trim(), folder);
      if (included !== undefined) [paths, includes].forEach((set) => set.add(included));
    }
    for (const [, label, name] of text.matchAll(LABEL)) labels.add(normalizeName(label ?? name ?? ""));
    hasToctree ||= /toctree ?::/i.test(text);
  }
  return { includes, labels, hasToctree };
}
