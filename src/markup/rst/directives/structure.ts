import { quotes } from "../blocks/quotes.js";
import { textOf } from "../lines.js";
import { addClasses, element, styledParagraph } from "../nodes.js";
import { classNames, type Directive } from "./directive.js";
import { readFile } from "./include.js";

/** A title that starts no section. */
export const rubric: Directive = {
  argument: "required",
  options: ["heading-level"],
  run: (call, parser) => [styledParagraph("rubric", parser.inline(call.argumentLines), call.position)],
};

export const quotation: Directive = { content: "required", run: (call, parser) => quotes(call.content, parser) };

export const container: Directive = {
  argument: "optional",
  options: [],
  content: "required",
  run(call, parser) {
    const node = element("div", parser.blocks(call.content), call.position);
    addClasses(node, classNames(call.argument));
    return [node];
  },
};

/** Gives classes to the blocks that it holds, or else to the next block. */
export const classes: Directive = {
  argument: "required",
  content: "optional",
  run(call, parser) {
    const [names, blocks] = [classNames(call.argument), parser.blocks(call.content)];
    if (!parser.grow(names.length * blocks.length, call.head)) return blocks;
    for (const block of blocks) addClasses(block, names);
    if (blocks.length === 0) parser.pendingClasses = names;
    return blocks;
  },
};

/** For directives whose content is shown as if they were not there. */
export const transparent: Directive = {
  options: "any",
  content: "optional",
  run: (call, parser) => parser.blocks(call.content),
};

/** Content for some kinds of output. It is left out only where the condition plainly excludes HTML. */
export const only: Directive = {
  argument: "required",
  content: "optional",
  run(call, parser) {
    const isForOthers = /^(not html|(latex|man|texinfo|text|epub)( or (latex|man|texinfo|text|epub))*)$/.test(
      call.argument,
    );
    if (isForOthers) return [];
    // Titles in here do not settle the levels of those that come after.
    const [styles, level] = [parser.titleStyles.length, parser.sectionLevel];
    const blocks = parser.blocks(call.content, parser.allowsSections);
    if (parser.titleStyles.splice(styles).length > 0) parser.sectionLevel = level;
    return blocks;
  },
};

/** HTML becomes an `html` node, which whoever renders the tree must sanitize. Other formats are not for a web page. */
export const raw: Directive = {
  argument: "required",
  options: ["encoding", "file"],
  content: "optional",
  run(call, parser) {
    if (!call.argument.toLowerCase().split(" ").includes("html")) return [];
    const reference = call.options.get("file");
    const value = reference === undefined ? textOf(call.content) : readFile(reference, call, parser)?.text;
    return value ? [{ type: "html", value, position: call.position }] : [];
  },
};
