import type { Element } from "hast";
import { h } from "hastscript";
import { externalLink, NOT_SEARCHED } from "../elements.js";
import type { Weakness } from "../model.js";
import table from "./cwe-table.js";

const TERMS_OF_USE = "https://cwe.mitre.org/about/termsofuse.html";

/** MITRE's terms ask every copy to carry these words. */
const LICENSE =
  "MITRE hereby grants you a non-exclusive, royalty-free license to use CWE for research, development, and " +
  "commercial purposes. Any copy you make for such purposes is authorized on the condition that you reproduce " +
  "MITRE’s copyright designation and this license in any such copy.";

/** A CWE that is newer than the table has no names. */
export function weakness(id: number): Weakness {
  return { id, names: table.names[id] ?? [] };
}

export function cweName(id: number): string | undefined {
  return weakness(id).names[0];
}

export function cweAnchor(id: number): string {
  return `cwe-${id}`;
}

/** For the end of a page that shows the names of `cwes`. */
export function cweNotice(cwes: readonly number[]): Element[] {
  if (!cwes.some(cweName)) return [];
  const copyright =
    `The names of weaknesses are from CWE ${table.version}. Copyright © 2006–${table.year}, The MITRE Corporation. ` +
    "CWE is a trademark of The MITRE Corporation.";
  return [h("p.ql-cwe-notice", NOT_SEARCHED, `${copyright} ${LICENSE} `, externalLink("Terms of use", TERMS_OF_USE))];
}
