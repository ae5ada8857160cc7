import type { Image, Link } from "mdast";
import { addressOf, destinationOf, maskEscapes } from "../names.js";
import { addClasses, element, link, setProperties, spanOf } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Directive, DirectiveCall } from "./directive.js";

const IMAGE_OPTIONS = ["align", "alt", "height", "loading", "scale", "target", "width"];

export const image: Directive = {
  argument: "required",
  options: IMAGE_OPTIONS,
  run: (call, parser) => [{ type: "paragraph", children: [picture(call, parser)], position: call.position }],
};

export const figure: Directive = {
  argument: "required",
  options: [...IMAGE_OPTIONS, "figclass", "figname", "figwidth"],
  content: "optional",
  run(call, parser) {
    const blocks = parser.blocks(call.content);
    const caption = blocks[0] ? [element("figcaption", blocks, spanOf(blocks[0]))] : [];
    return [element("figure", [picture(call, parser), ...caption], call.position)];
  },
};

function picture({ argument, argumentLines, options, optionLines, head }: DirectiveCall, parser: Parser): Image | Link {
  // A name with spaces is meant as it is written, and only an address that is wrapped over lines loses them.
  const url = argumentLines.length > 1 ? addressOf(maskEscapes(argument)) : argument.replaceAll("\\ ", " ");
  const node: Image = { type: "image", url, alt: options.get("alt") ?? "", position: head };
  const alt = optionLines.get("alt");
  if (alt) node.data = { altPosition: parser.span(alt) };
  const scale = parseFloat(options.get("scale") ?? "") / 100 || 1;
  for (const side of ["width", "height"]) {
    // These are the only units that the attributes of an HTML image have.
    const [, amount, unit] = /^(\d+(?:\.\d+)?) ?(px|%|)$/.exec(options.get(side) ?? "") ?? [];
    if (amount) setProperties(node, { [side]: `${Math.round(Number(amount) * scale)}${unit === "%" ? unit : ""}` });
  }
  const [align, destination] = [options.get("align"), options.get("target")];
  if (align && /^(left|center|right)$/.test(align)) addClasses(node, [`align-${align}`]);
  return destination ? link(destinationOf(maskEscapes(destination)), [node], head) : node;
}
