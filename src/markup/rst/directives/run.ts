import type { BlockContent } from "mdast";
import { FIELD_MARKER } from "../blocks/descriptions.js";
import { similarName } from "../fault-log.js";
import { isBlank, LineReader, sliceLine, textOf, trimBlankLines } from "../lines.js";
import { normalizeName } from "../names.js";
import { addClasses, target } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";
import { classNames, type Directive, type DirectiveCall } from "./directive.js";
import { DIRECTIVES, findDirective } from "./index.js";

/** A directive as it was written. */
export interface DirectiveBlock {
  readonly name: string;
  /** What follows the two colons. */
  readonly body: readonly Line[];
  readonly whole: readonly Line[];
}

export function runDirective(
  block: DirectiveBlock,
  parser: Parser,
  directive = findDirective(block.name),
): BlockContent[] {
  if (!directive) {
    const problem = `The directive "${block.name}" is unknown, so it is shown as it is written.`;
    const suggest = () => similarName(block.name, DIRECTIVES.keys());
    parser.report("syntax", block.whole, problem, "Use a directive that the manual lists.", { suggest });
    return [parser.code(block.whole)];
  }
  const { call, stray } = readCall(block, directive, parser);
  const name = `"${call.name}"`;
  if (stray && FIELD_MARKER.test(stray.text)) {
    return call.fail(`This option of ${name} is given twice.`, "Remove one of the two.", parser.span([stray]));
  }
  if (stray)
    return call.fail(
      `This line stands among the options of ${name}.`,
      "Put a blank line before the content.",
      parser.span([stray]),
    );
  if (directive.argument === "required" && !call.argument)
    return call.fail(`${name} has no argument.`, "Put one after the two colons.");
  if (directive.argument === "word" && call.argument.includes(" ")) {
    return call.fail(`${name} takes one word as its argument.`, "Put a blank line before the content.");
  }
  if (directive.content === "required" && call.content.length === 0) {
    return call.fail(`${name} has no content.`, "Put the content below it, indented, after a blank line.");
  }
  if (!directive.content && call.content.length > 0) {
    return call.fail(`${name} takes no content.`, "Unindent this text.", parser.span(call.content.slice(0, 1)));
  }
  if (directive.options === "any" || !directive.options) return directive.run(call, parser);
  checkOptions(call, ["class", "name", ...directive.options], parser);
  return withCommonOptions(directive.run(call, parser), call);
}

/** The argument and the options run up to the first blank line, and the content follows it. */
function readCall(
  { name, body, whole }: DirectiveBlock,
  directive: Directive,
  parser: Parser,
): { call: DirectiveCall; stray?: Line } {
  const reader = new LineReader(isBlank(body[0]) ? body.slice(1) : body);
  const lead = reader.takeWhile((line) => !directive.options || !FIELD_MARKER.test(line.text));
  const fields = new LineReader(reader.takeWhile(() => true));
  const optionLines = new Map<string, readonly Line[]>();
  for (let line = fields.peek(); line; line = fields.peek()) {
    const [marker, option = ""] = FIELD_MARKER.exec(line.text) ?? [];
    if (!marker || optionLines.has(option.toLowerCase())) break;
    const value = fields.takeHanging(line, marker.length);
    optionLines.set(option.toLowerCase(), value.length > 1 ? trimBlankLines(value) : value);
  }

  const rest = reader.lines.slice(reader.index);
  const argumentLines = directive.argument
    ? lead.map((line) => sliceLine(line, line.text.length - line.text.trimStart().length))
    : [];
  const head = parser.span((argumentLines.length > 0 ? argumentLines : whole).slice(0, 1));
  const oneLine = (lines: readonly Line[]) => textOf(lines).replaceAll("\0", "").replaceAll("\n", " ");
  const call: DirectiveCall = {
    name: name.toLowerCase(),
    argument: oneLine(argumentLines),
    argumentLines,
    options: new Map(Array.from(optionLines, ([option, lines]) => [option, oneLine(lines)])),
    optionLines,
    content: trimBlankLines(directive.argument ? rest : [...lead, ...rest]),
    lines: whole,
    position: parser.span(whole),
    head,
    fail(problem, cure, at = head) {
      parser.report("syntax", at, problem, cure);
      return [parser.code(whole)];
    },
  };
  const stray = fields.peek();
  return stray ? { call, stray } : { call };
}

function checkOptions(call: DirectiveCall, known: readonly string[], parser: Parser): void {
  for (const [name, lines] of call.optionLines) {
    if (known.includes(name)) continue;
    parser.reportUnknown(name, known, lines, `"${call.name}" has no option "${name}".`, "Remove the option.");
  }
}

function withCommonOptions(blocks: BlockContent[], { options, head }: DirectiveCall): BlockContent[] {
  const [first, name] = [blocks[0], options.get("name")];
  if (first) addClasses(first, classNames(options.get("class") ?? ""));
  return name ? [target({ name: normalizeName(name), scope: "label" }, head), ...blocks] : blocks;
}
