import type { BlockContent, Code, InlineCode } from "mdast";
import { dedent, sliceLine } from "../lines.js";
import { element, styledParagraph } from "../nodes.js";
import type { Parser } from "../parser.js";
import { type Directive, type DirectiveCall, numberOption } from "./directive.js";
import { lineNumbers, selectLines } from "./excerpts.js";
import { readFile } from "./include.js";

const DISPLAY_OPTIONS = ["caption", "dedent", "emphasize-lines", "force", "lineno-start", "linenos", "number-lines"];

export const codeBlock: Directive = {
  argument: "word",
  options: DISPLAY_OPTIONS,
  content: "optional",
  run(call, parser) {
    const columns = call.options.get("dedent") ? numberOption(call, "dedent", parser) : undefined;
    let lines = call.content;
    if (columns !== undefined) lines = lines.map((line) => sliceLine(line, Math.max(columns, 0)));
    else if (call.options.has("dedent")) lines = dedent(lines);
    return display({ ...parser.code(lines, call.argument || parser.language), position: call.position }, call, parser);
  },
};

export const literalInclude: Directive = {
  argument: "required",
  options: [
    ...DISPLAY_OPTIONS,
    ...["language", "lines", "start-after", "start-at", "end-before", "end-at", "prepend", "append"],
    ...["encoding", "tab-width", "lineno-match", "pyobject", "diff"],
  ],
  run(call, parser) {
    const file = readFile(call.argument, call, parser);
    const excerpt = file && selectLines(file.text, call, parser);
    if (!excerpt) return [];
    const { lang } = parser.code([], call.options.get("language") ?? parser.language);
    const data = call.options.has("lineno-match") ? { firstLineNumber: excerpt.firstLine } : {};
    return display({ type: "code", lang, value: excerpt.text, data, position: call.position }, call, parser);
  },
};

/** Applies the options that say how code is shown. */
function display(code: Code, call: DirectiveCall, parser: Parser): BlockContent[] {
  const { options } = call;
  const data = (code.data ??= {});
  if (options.has("linenos") || options.has("number-lines"))
    data.firstLineNumber ??= Number(options.get("number-lines")) || 1;
  if (options.has("lineno-start")) data.firstLineNumber = numberOption(call, "lineno-start", parser) ?? 1;
  const emphasized = lineNumbers(call, "emphasize-lines", code.value.split("\n").length, parser);
  if (emphasized) data.emphasizedLines = emphasized;

  const caption = call.optionLines.get("caption");
  if (!caption) return [code];
  // An empty caption stands for the name of the file.
  const fileName: InlineCode = { type: "inlineCode", value: call.argument, position: call.head };
  const words = options.get("caption") ? parser.inline(caption) : [fileName];
  return [element("div", [styledParagraph("caption", words, parser.span(caption)), code], call.position)];
}

export const parsedLiteral: Directive = {
  options: [],
  content: "required",
  run: (call, parser) => [element("pre", parser.inline(call.content), call.position)],
};

/** Formulas are shown as their LaTeX source. */
export const math: Directive = {
  options: ["label", "nowrap", "no-wrap"],
  content: "required",
  run: (call, parser) => [parser.code(call.content, "latex")],
};

export const highlight: Directive = {
  argument: "required",
  options: ["force", "linenothreshold"],
  run(call, parser) {
    parser.language = call.argument;
    return [];
  },
};
