import type { BlockContent, FootnoteDefinition, Html } from "mdast";
import { runDirective } from "../directives/run.js";
import { DIRECTIVES } from "../directives/index.js";
import { defineSubstitution } from "../directives/substitutions.js";
import { isBlank, type LineReader, sliceLine, textOf, trimBlankLines } from "../lines.js";
import { destinationOf, maskEscapes, normalizeName, SIMPLE_NAME, unmask } from "../names.js";
import { target, text } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";
import type { Construct } from "./construct.js";
import { description } from "./descriptions.js";

const FOOTNOTE = new RegExp(String.raw`^\.\. +\[(\d+|#(?:${SIMPLE_NAME})?|\*)\]( +|$)`, "u");
const CITATION = new RegExp(String.raw`^\.\. +\[(${SIMPLE_NAME})\]( +|$)`, "u");
const TARGET = /^\.\. +_(?=\S)/;
const ANONYMOUS_TARGET = /^__( +|$)/;
const SUBSTITUTION = new RegExp(String.raw`^\.\. +\|(?! )([^|]+)(?<! )\|(?: +(${SIMPLE_NAME}) ?::)?( +|$)`, "u");
const DIRECTIVE = new RegExp(String.raw`^\.\. +(${SIMPLE_NAME}) ?::( +|$)`, "u");

/** Whatever starts with two periods, and the short form of an anonymous target. */
export const explicitMarkup: Construct = {
  name: "directive, target or comment",
  followedBy: "another",
  read(line, reader, parser) {
    const anonymous = ANONYMOUS_TARGET.exec(line.text)?.[0];
    if (anonymous) return readTarget("_: ", line, anonymous.length, reader, parser);
    if (!/^\.\.( |$)/.test(line.text)) return undefined;
    const named = TARGET.exec(line.text)?.[0];
    if (named) return readTarget("", line, named.length, reader, parser);

    const start = reader.index;
    const take = (marker: string) => ({ body: reader.takeHanging(line, marker.length), whole: reader.since(start) });
    let match: RegExpExecArray | null;
    if ((match = DIRECTIVE.exec(line.text))) return runDirective({ name: match[1] ?? "", ...take(match[0]) }, parser);
    if ((match = SUBSTITUTION.exec(line.text)))
      return defineSubstitution(match[1] ?? "", { name: match[2] ?? "", ...take(match[0]) }, parser);
    if ((match = FOOTNOTE.exec(line.text))) return [footnote(match[1] ?? "", take(match[0]), parser)];
    if ((match = CITATION.exec(line.text)))
      return citation(match[1] ?? "", sliceLine(line, 0, match[0].length), take(match[0]).body, parser);
    if (!/^\.\. +\|\S/.test(line.text)) return comment(line, reader, parser);
    parser.report(
      "syntax",
      [line],
      "This definition of a substitution is malformed.",
      'Write ".. |name| replace:: text".',
    );
    return [parser.code(take("").whole)];
  },
};

/** Reads `name: destination`, of which an anonymous target writes only the destination. */
function readTarget(
  implied: string,
  line: Line,
  markerWidth: number,
  reader: LineReader,
  parser: Parser,
): BlockContent[] {
  reader.index++;
  const rest = reader.takeWhile((each) => each.indent > 0);
  const lines = [line, ...rest];
  const masked = implied + maskEscapes(textOf([sliceLine(line, markerWidth), ...rest]));
  const colon = masked.startsWith("`") ? /(?<!\0)` ?:(?=\s|$)/.exec(masked) : /(?<!\0):(?=\s|$)/.exec(masked);
  if (!colon?.index) {
    parser.report(
      "syntax",
      lines,
      "This target's name does not end in a colon and a space.",
      'Write ".. _name:" or ".. _name: address".',
    );
    return [parser.code(lines)];
  }
  const written = masked.slice(masked.startsWith("`") ? 1 : 0, colon.index);
  const rawDestination = masked.slice(colon.index + colon[0].length).trim();
  const name = written === "_" ? undefined : normalizeName(unmask(written));
  return [
    target(
      { name, destination: rawDestination ? destinationOf(rawDestination) : undefined, scope: "label" },
      parser.span(lines),
    ),
  ];
}

function footnote(label: string, lines: Record<"body" | "whole", readonly Line[]>, parser: Parser): BlockContent {
  const [children, position] = [parser.blocks(lines.body), parser.span(lines.whole)];
  parser.needs.footnotes = true;
  parser.footnoteLabels.add(normalizeName(label));
  const definition: FootnoteDefinition = {
    type: "footnoteDefinition",
    identifier: normalizeName(label),
    children,
    position,
  };
  // mdast lets a definition be wherever a block can, but gives the two no common type.
  return definition as unknown as BlockContent;
}

function citation(label: string, marker: Line, body: readonly Line[], parser: Parser): BlockContent[] {
  const position = parser.span([marker]);
  const name = normalizeName(label);
  const targets = [target({ name: `[${name}]`, scope: "label" }, position), target({ name, scope: "local" }, position)];
  return [...targets, description([text(`[${label}]`, position)], [marker], body, parser)];
}

function comment(line: Line, reader: LineReader, parser: Parser): BlockContent[] {
  // An empty comment owns nothing below it. It serves to end a list before a block quote.
  if (line.text === ".." && isBlank(reader.peek(1))) {
    reader.index++;
    return [];
  }
  const start = reader.index;
  const said = textOf(trimBlankLines(reader.takeHanging(line, 3))).replaceAll("\0", "");
  const name = /^([a-z-]+)(?::(?!:)|::\S)/.exec(said)?.[1];
  if (name && name !== "todo" && DIRECTIVES.has(name)) {
    const problem = `This looks like a "${name}" directive, but it is a comment, so readers do not see it.`;
    parser.report("unsupported", [line], problem, `Write ".. ${name}:: " with two colons and a space.`);
  }
  const position = parser.span(reader.since(start));
  // Two hyphens in a row could end an HTML comment early.
  const node: Html = { type: "html", value: `<!-- ${said.replace(/-(?=-)/g, "- ")} -->`, position };
  parser.comments.set(node, { text: said, position });
  return [node];
}
