import type { BlockContent, PhrasingContent } from "mdast";
import { isBlank, sliceLine } from "../lines.js";
import { SIMPLE_NAME } from "../names.js";
import { text } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Directive } from "./directive.js";
import { type DirectiveBlock, runDirective } from "./run.js";

const NAME_ON_NEXT_LINE = new RegExp(`^(${SIMPLE_NAME}) ?::( +|$)`, "u");
const CODE_POINT = /^(?:(?:0x|x|\\x|U\+?|\\u)([\da-f]+)|&#x([\da-f]+);|(\d+))$/i;

const replace: Directive = { content: "required", run: (call, parser) => parser.blocks(call.content) };

const unicode: Directive = {
  argument: "required",
  options: ["ltrim", "rtrim", "trim"],
  run(call) {
    let value = "";
    for (const word of call.argument.replace(/(^| )\.\. .*/, "").split(" ")) {
      const [isCode, hexadecimal, entity, decimal] = CODE_POINT.exec(word) ?? [];
      const codePoint = decimal ? Number(decimal) : parseInt(hexadecimal ?? entity ?? "", 16);
      if (codePoint > 0x10ffff) return call.fail(`"${word}" is not a Unicode character.`, "Correct the number.");
      value += isCode ? String.fromCodePoint(codePoint) : word;
    }
    const trims = (side: string) => call.options.has("trim") || call.options.has(side);
    const node = { ...text(value, call.head), data: { trimsBefore: trims("ltrim"), trimsAfter: trims("rtrim") } };
    return [{ type: "paragraph", children: [node], position: call.position }];
  },
};

/** The date of a build would make each build differ, so its format is shown instead. */
const date: Directive = {
  content: "optional",
  run(call, parser) {
    parser.report(
      "unsupported",
      call.head,
      'The directive "date" is not supported, so its format is shown.',
      'Write the date with "replace".',
    );
    return [
      { type: "paragraph", children: [text(call.content[0]?.text ?? "%Y-%m-%d", call.head)], position: call.position },
    ];
  },
};

/** The directives that are allowed only in the definition of a substitution. */
const INLINE_DIRECTIVES = new Map(Object.entries({ replace, unicode, date }));

/** Reads `.. |name| directive::`. What the directive makes must fit in a line of text. */
export function defineSubstitution(written: string, definition: DirectiveBlock, parser: Parser): BlockContent[] {
  const name = written.replace(/\s+/g, " ");
  const block = definition.name ? definition : withNameFromNextLine(definition);
  const known = parser.faultCount;
  const blocks = block ? runDirective(block, parser, INLINE_DIRECTIVES.get(block.name)) : [];
  const [only, more] = blocks;
  let content: PhrasingContent[] | undefined;
  if (!more && only?.type === "paragraph") content = only.children;
  else if (block?.name === "raw" && !more) content = only?.type === "html" ? [only] : [];

  if (!content && parser.faultCount === known) {
    const cure = 'Define it with "replace" and one paragraph, with "image" or with "unicode".';
    parser.report(
      "syntax",
      definition.whole,
      `The substitution "${name}" holds nothing that fits in a line of text.`,
      cure,
    );
  } else if (parser.substitutions.has(name)) {
    parser.report(
      "syntax",
      definition.whole,
      `The substitution "${name}" is defined twice.`,
      "Remove or rename one of the two.",
    );
  }
  // A faulty definition still counts, so that its uses are not reported as well.
  parser.substitutions.set(name, content ?? [text(`|${name}|`, parser.span(definition.whole))]);
  return content ? [] : [parser.code(definition.whole)];
}

function withNameFromNextLine({ body, whole }: DirectiveBlock): DirectiveBlock | undefined {
  const [first, next] = body;
  const [marker, name] = (isBlank(first) && next && NAME_ON_NEXT_LINE.exec(next.text)) || [];
  return next && marker && name ? { name, body: [sliceLine(next, marker.length), ...body.slice(2)], whole } : undefined;
}
