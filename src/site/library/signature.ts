import type { Element } from "hast";
import { signatureOf, type Entry, type QlSymbol, type SignaturePart } from "../../library/index.js";
import { classed, element, type Content } from "./elements.js";
import type { Writer } from "./writer.js";

const TOKEN_CLASSES: Record<NonNullable<SignaturePart["role"]>, string> = {
  keyword: "tk-keyword",
  name: "tk-function",
  predicate: "tk-function",
  type: "tk-type",
  module: "tk-module",
  qualifier: "tk-module",
};

/** The head of a declaration, with links. An alias is followed by the head of a target that has no other place. */
export function signatureBlock({ symbol, target }: Entry, writer: Writer): Element {
  const content = signatureContent(symbol, writer);
  if (target) content.push("\n", ...signatureContent(target, writer));
  return classed("div", "ql-signature", [element("code", {}, content)]);
}

function signatureContent(symbol: QlSymbol, writer: Writer): Content[] {
  const content: Content[] = [];
  // A module that has no place, such as `Impl` in `Impl::Call`, is shown as a part of the name after it.
  let prefix = "";
  for (const { text, role, target } of signatureOf(symbol)) {
    const href = target && writer.hrefOf(writer.entryOf(target));
    if ((role === "qualifier" && href === undefined) || (prefix !== "" && text === "::")) {
      prefix += text;
      continue;
    }
    const className = role && [TOKEN_CLASSES[role]];
    content.push(className ? element(href ? "a" : "span", { href, className }, [prefix + text]) : prefix + text);
    // On a phone, a line should break here rather than inside a name.
    if (text === "(" || text === "<" || text === "::") content.push(element("wbr", {}, []));
    prefix = "";
  }
  return content;
}
