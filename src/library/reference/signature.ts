import { MAX_NESTING } from "../../text/limits.js";
import { isTypeName, tokenize, type Token } from "../reader/tokens.js";
import { scopeOf, type Reference } from "./reference.js";
import type { Namespace, QlSymbol } from "./symbols.js";

/** A piece of a declaration's head, as it is shown. */
export interface SignaturePart {
  readonly text: string;
  readonly role?: "keyword" | "type" | "name";
  /** What a name stands for, where that is certain. */
  readonly target?: QlSymbol | undefined;
}

const KEYWORD = /^(?:class|extends|implements|instanceof|module|newtype|or|predicate)$/;
const BUILT_IN_TYPE = /^(?:boolean|date|float|int|string|@\w+)$/;
/** These steer the evaluator, and change nothing for a caller. */
const EVALUATION_HINT = /^(?:cached|language|overlay|pragma|transient)\b/;
const LONGEST_LINE = 80;

/** A declaration's annotations and head, without comments, and with a line for each parameter if one line is too long. */
export function signatureOf(symbol: QlSymbol, reference: Reference): SignaturePart[] {
  const { annotations, headStart, headEnd, offset } = symbol.declaration;
  const tokens = tokenize(symbol.module.file.source?.text.slice(headStart, headEnd) ?? "");
  const nameIndex = tokens.findIndex((token) => token.offset === offset - headStart);
  const gaps = gapsBefore(tokens, nameIndex);
  const targets = targetsOf(tokens, symbol, reference);

  const shown = annotations.filter((annotation) => !EVALUATION_HINT.test(annotation));
  return [
    ...shown.flatMap((annotation): SignaturePart[] => [
      { text: annotation.replaceAll(",", ", "), role: "keyword" },
      { text: annotation.endsWith("]") ? "\n" : " " },
    ]),
    ...tokens.flatMap(({ text }, index): SignaturePart[] => [
      { text: gaps[index] ?? "" },
      index === nameIndex ? { text, role: "name" } : { text, ...roleOf(text), target: targets[index] },
    ]),
  ].filter(({ text }) => text !== "");
}

function roleOf(text: string): Pick<SignaturePart, "role"> {
  if (KEYWORD.test(text)) return { role: "keyword" };
  return isTypeName(text) || BUILT_IN_TYPE.test(text) ? { role: "type" } : {};
}

function targetsOf(tokens: readonly Token[], symbol: QlSymbol, reference: Reference): (QlSymbol | undefined)[] {
  const beforeArguments: string[][] = [];
  let names: string[] = [];
  return tokens.map(({ text }, index) => {
    if (text === "<") beforeArguments.push(names);
    if (text === ">") names = beforeArguments.pop() ?? [];
    if (!/^\w/.test(text)) return undefined;
    // No more modules than the limit can stand around a declaration, besides its file.
    names = tokens[index - 1]?.text === "::" ? [...names.slice(-MAX_NESTING - 2), text] : [text];
    const namespaces = namespacesOf(text, tokens[index + 1]?.text, symbol);
    return namespaces && reference.resolve(names, namespaces, scopeOf(symbol));
  });
}

function namespacesOf(text: string, next: string | undefined, { declaration }: QlSymbol): Namespace[] | undefined {
  if (next === "/") return ["predicate"];
  if (!isTypeName(text)) return undefined;
  if (next === "::" || next === "<") return ["module"];
  return declaration.kind === "module" ? ["module", "type"] : ["type"];
}

function gapsBefore(tokens: readonly Token[], nameIndex: number): string[] {
  const gaps: string[] = tokens.map(({ text }, index) => {
    const previous = tokens[index - 1]?.text;
    return previous === undefined || /^(?:[(</]|::)$/.test(previous) || /^(?:[()<>,/]|::)$/.test(text) ? "" : " ";
  });
  const length = tokens.reduce((sum, { text }) => sum + text.length, gaps.join("").length);
  if (length <= LONGEST_LINE || !/^[(<]$/.test(tokens[nameIndex + 1]?.text ?? "")) return gaps;

  for (let index = nameIndex + 2, depth = 1; depth > 0 && index < tokens.length; index++) {
    if (depth === 1 && /^[(<,]$/.test(tokens[index - 1]?.text ?? "")) gaps[index] = "\n  ";
    if (tokens[index]?.text === "<") depth++;
    if (/^[)>]$/.test(tokens[index]?.text ?? "") && --depth === 0) gaps[index] = index > nameIndex + 2 ? "\n" : "";
  }
  return gaps;
}
