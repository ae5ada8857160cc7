import type { Colors } from "picocolors/types.js";
import { groupBy } from "../../text/ordering.js";
import { count, printable, quote, series } from "../../text/phrasing.js";
import { firstSentence } from "../reference/summary.js";
import type { LibraryMember, LibraryName, OtherMeaning, RelatedType } from "./result.js";

const WIDTH = 100;
const MOST_OTHERS = 8;
const MOST_SUBTYPES = 40;

/** The results of `library show`, for a terminal. */
export function namesAsText(results: readonly LibraryName[], colors: Colors): string {
  const paragraphs = results.flatMap((result) => (result.found ? found(result, colors) : notFound(result, colors)));
  return `${paragraphs.flatMap((lines) => (lines.length > 0 ? lines.join("\n") : [])).join("\n\n")}\n`;
}

function found(result: LibraryName, colors: Colors): string[][] {
  const { signature, qualifiedName, doc, supertypes, subtypes, members } = result;
  const direct = subtypes.filter((type) => type.direct).slice(0, MOST_SUBTYPES);
  const rest = subtypes.length - direct.length;
  const advice = result.replacement === null ? "" : ` Use ${result.replacement} instead.`;
  return [
    [
      colors.bold(printable(signature ?? "")),
      colors.dim(printable(`${result.file}:${result.line}`)),
      ...(result.import === null ? [] : [printable(`Write "import ${result.import}", and then ${qualifiedName}.`)]),
      ...(result.deprecated ? [colors.yellow(`Deprecated.${advice}`)] : []),
    ],
    doc?.split("\n").map((line) => `  ${printable(line.replaceAll("\t", "  "))}`.trimEnd()) ?? [],
    [
      ...wrapped("Supertypes:", supertypes.map(typeName)),
      ...wrapped("Subtypes:", [...direct.map(typeName), ...(rest > 0 ? [`and ${count(rest, "more", "more")}`] : [])]),
    ],
    ...[...groupBy(members, ({ from, file }) => `From ${from} (${file}):`)].map(([heading, group]) => [
      colors.bold(printable(heading)),
      ...group.flatMap((member) => memberLines(member, colors)),
    ]),
    result.complete ? [] : ["It may have more members, from a module that is missing or cannot be read."],
    otherLines("The name can also mean:", result.others, colors),
  ];
}

function notFound({ name, complete, nearest, others }: LibraryName, colors: Colors): string[][] {
  const sentences = [
    colors.red(`${quote(name)} was not found.`),
    ...(nearest.length > 0 ? [`Did you mean ${printable(series(nearest, "or"))}?`] : []),
    ...(complete ? [] : ["It may be in a module that is missing or cannot be read."]),
  ];
  return [[sentences.join(" ")], otherLines("Another import has it:", others, colors)];
}

function memberLines({ signature, doc }: LibraryMember, colors: Colors): string[] {
  const summary = doc === null ? [] : [`      ${colors.dim(printable(firstSentence(doc)))}`];
  return [`  ${printable(signature)}`, ...summary];
}

function otherLines(heading: string, others: readonly OtherMeaning[], colors: Colors): string[] {
  const lines = others.slice(0, MOST_OTHERS).map(({ kind, name, arity, import: module, file, line }) => {
    const what = `${kind} ${name}${kind === "predicate" ? `/${arity}` : ""}`;
    return `  ${printable(what)}  ${colors.dim(printable(module === null ? `${file}:${line}` : `import ${module}`))}`;
  });
  const rest = others.length - lines.length;
  return others.length === 0 ? [] : [heading, ...lines, ...(rest > 0 ? [`  and ${count(rest, "more", "more")}`] : [])];
}

function typeName({ name, relation }: RelatedType): string {
  return relation === "instanceof" ? `${name} (instanceof)` : name;
}

function wrapped(label: string, items: readonly string[]): string[] {
  const lines = items.length === 0 ? [] : [label];
  for (const [index, item] of items.entries()) {
    const text = ` ${printable(item)}${index < items.length - 1 ? "," : ""}`;
    const line = lines.pop() ?? "";
    lines.push(...(line.length + text.length <= WIDTH ? [line + text] : [line, ` ${text}`]));
  }
  return lines;
}
