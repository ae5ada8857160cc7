import type { BlockContent, Blockquote, PhrasingContent } from "mdast";
import { isBlank, sliceLine, trimBlankLines } from "../lines.js";
import { styledParagraph, text } from "../nodes.js";
import type { Directive, DirectiveCall } from "./directive.js";

/** The five kinds that GitHub's alerts have, so that a callout survives the move to Markdown. */
const KINDS = ["note", "tip", "important", "warning", "caution"] as const;
type Kind = (typeof KINDS)[number];

function callout(kind: Kind, title: PhrasingContent[], body: BlockContent[], call: DirectiveCall): Blockquote {
  const children = title.length > 0 ? [styledParagraph("callout-title", title, call.head), ...body] : body;
  return {
    type: "blockquote",
    data: { hProperties: { className: ["callout", `callout-${kind}`] } },
    children,
    position: call.position,
  };
}

export function admonition(kind: Kind, title: string): Directive {
  return {
    options: ["collapsible"],
    content: "required",
    run: (call, parser) => [callout(kind, [text(title, call.head)], parser.blocks(call.content), call)],
  };
}

export const titledAdmonition: Directive = {
  argument: "optional",
  options: ["collapsible", "subtitle"],
  content: "required",
  run(call, parser) {
    const subtitle = parser.blocks(call.optionLines.get("subtitle") ?? []);
    return [callout("note", parser.inline(call.argumentLines), [...subtitle, ...parser.blocks(call.content)], call)];
  },
};

/** A note on what a version changed. Its text may start on the line of the version. */
export function versionNote(kind: Kind, lead: string): Directive {
  return {
    argument: "required",
    content: "optional",
    run(call, parser) {
      const [version = ""] = call.argument.split(" ", 1);
      const remark = call.argumentLines.map((line, index) => (index > 0 ? line : sliceLine(line, version.length + 1)));
      const children = parser.inline(trimBlankLines(remark));
      const body = parser.blocks(call.content);
      if (children.length > 0) body.unshift({ type: "paragraph", children, position: parser.span(remark) });
      return [callout(kind, [text(`${lead} ${version}`, call.head)], body, call)];
    },
  };
}

/** CodeQL's guides use a pull quote as a callout, with a lone first word such as "Note" for its title. */
export const pullQuote: Directive = {
  content: "required",
  run(call, parser) {
    const [first, second] = call.content;
    const isTitled = first && /^\p{L}+:?$/u.test(first.text) && second && isBlank(second);
    if (!isTitled) return [callout("note", [], parser.blocks(call.content), call)];
    const kind = KINDS.find((each) => each === first.text.toLowerCase().replace(":", "")) ?? "note";
    return [callout(kind, parser.inline([first]), parser.blocks(call.content.slice(1)), call)];
  },
};
