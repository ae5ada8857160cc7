import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import {
  commentTree,
  documenting,
  overridden,
  signatureOf,
  type QlSymbol,
  type Reference,
  type SignaturePart,
} from "../../library/index.js";
import { hrefTo } from "../address.js";
import { badge } from "../elements.js";
import type { Address, PageContext } from "../model.js";
import { anchorOf, isShown, type Layout } from "./layout.js";

/** What the pages of the reference are made from. */
export interface Sources {
  readonly layout: Layout;
  readonly reference: Reference;
}

export interface Writer extends Sources {
  readonly context: PageContext;
}

const TOKEN_CLASSES = { keyword: "tk-keyword", type: "tk-type", name: "tk-function" };

/** A class, a predicate or the like, with its members. */
export function entry(symbol: QlSymbol, level: number, writer: Writer): Element {
  return h("section.ql-entry", [
    ...describe(symbol, level, writer),
    ...symbol.members.filter(isShown).map((member) => entry(member, level + 1, writer)),
  ]);
}

/** The heading, the signature and the comment of a declaration. */
export function describe(symbol: QlSymbol, level: number, writer: Writer): ElementContent[] {
  const { layout, reference, context } = writer;
  const parts = signatureOf(symbol, reference).flatMap((part) => signaturePart(part, symbol, layout));
  const original = overridden(symbol, reference);
  const described = documenting(symbol, reference);
  const [source, doc] = [described?.module.file.source, described?.declaration.doc];
  const around = symbol.declaration.kind === "module" ? symbol.parent : undefined;
  return [
    h(
      `h${level}`,
      { id: anchorOf(symbol), className: symbol.isDeprecated ? "ql-deprecated" : undefined },
      symbol.declaration.name,
    ),
    ...(symbol.isDeprecated ? [h("p.ql-marks", deprecatedMark())] : []),
    ...(around ? [origin("In ", around.trail.join("::"), layout.addressOf(around))] : []),
    h("div.ql-signature", h("pre", h("code", parts))),
    ...(source && doc ? context.prose(commentTree(source, doc, level), { source: source.path }) : []),
    ...(original?.isPublic
      ? [origin("Overrides ", original.trail.slice(-2).join("."), layout.addressOf(original))]
      : []),
  ];
}

function origin(relation: string, name: string, address: Address | undefined): Element {
  return h("p.ql-origin", relation, codeLink(name, address));
}

export function deprecatedMark(): Element {
  return badge("Deprecated", "warning");
}

export function codeLink(text: string, address: Address | undefined): Element {
  return address === undefined ? h("code", text) : h("a", { href: hrefTo(address) }, h("code", text));
}

function signaturePart({ text, role, target }: SignaturePart, owner: QlSymbol, layout: Layout) {
  // On a phone, a line should break here rather than inside a name.
  if (/^(?:[(<]|::)$/.test(text)) return [text, h("wbr")];
  const className = role && TOKEN_CLASSES[role];
  const address = target === owner ? undefined : layout.addressOf(target);
  if (address !== undefined) return h("a", { href: hrefTo(address), className }, text);
  return className ? h("span", { className }, text) : text;
}
