import type { Element, ElementContent } from "hast";
import { documenting, hasSignature, overridden, replacementOf, type Entry } from "../../library/index.js";
import { classed, codeLink, deprecatedMark, element, relation, type Content } from "./elements.js";
import { hierarchy, inheritedMembers } from "./inheritance.js";
import { signatureBlock } from "./signature.js";
import type { Writer } from "./writer.js";

const MOST_OVERRIDES_UNFOLDED = 4;

/** A class, a predicate or the like, with its members. */
export function declarationSection(entry: Entry, level: number, writer: Writer): Element {
  const isClass = entry.symbol.kind === "class";
  return classed("section", "ql-entry", [
    ...describe(entry, level, writer),
    ...(isClass ? hierarchy(entry, writer) : overrides(entry, writer)),
    ...entry.members.map((member) => declarationSection(member, level + 1, writer)),
    ...(isClass && !entry.isSupporting ? inheritedMembers(entry, writer) : []),
  ]);
}

/** The heading, the signature and the comment of a declaration. */
export function describe(entry: Entry, level: number, writer: Writer): ElementContent[] {
  const { symbol, parent, anchor, isDeprecated } = entry;
  const documented = documenting(symbol);
  const around = symbol.kind === "module" && parent?.parent ? [writer.linkEntry(parent)] : [];
  const title = entry.isSupporting && !parent?.parent ? entry.name : symbol.name;
  // VitePress leaves a heading with the class `ignore-header` out of the page's outline.
  const className = [...(isDeprecated ? ["ql-deprecated"] : []), ...(entry.isSupporting ? ["ignore-header"] : [])];
  return [
    element(`h${level}`, { id: anchor, className: className.length > 0 ? className : undefined }, [title]),
    ...(isDeprecated ? [classed("p", "ql-marks", [deprecatedMark(), ...replacement(entry, writer)])] : []),
    ...relation("In", around),
    hasSignature(entry)
      ? signatureBlock(entry, writer)
      : classed("p", "ql-relation", ["This type only identifies values, and has no members."]),
    ...(documented ? writer.comment(documented.doc ?? "", documented, level, entry) : []),
  ];
}

export function replacement({ symbol }: Entry, writer: Writer): Content[] {
  const entry = writer.entryOf(replacementOf(symbol));
  if (!entry || entry.isSupporting) return [];
  return [" Use ", codeLink(entry.name, writer.hrefOf(entry)), " instead."];
}

function overrides({ symbol, parent, isSupporting }: Entry, writer: Writer): Element[] {
  if (parent?.symbol.kind !== "class") return [];
  const originals = overridden(symbol).map((member) => writer.link(member));
  const below = isSupporting ? [] : writer.reference.overridesOf(symbol, writer.library);
  const links = below.map((entry) => writer.linkEntry(entry.parent ?? entry, entry));
  return [...relation("Overrides", originals), ...relation("Overridden in", links, MOST_OVERRIDES_UNFOLDED)];
}
