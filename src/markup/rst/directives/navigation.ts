import { normalizeName, splitEmbedded } from "../names.js";
import { element, plainText, styledParagraph, target, text } from "../nodes.js";
import { type Directive, numberOption } from "./directive.js";

export const toctree: Directive = {
  options: ["caption", "glob", "hidden", "includehidden", "maxdepth", "numbered", "reversed", "titlesonly"],
  content: "optional",
  run(call, parser) {
    const entries = call.content
      .filter((line) => line.text)
      .map((line) => ({ ...splitEmbedded(line.text.trimStart()), position: parser.span([line]) }));
    const maxDepth = numberOption(call, "maxdepth", parser);
    const node = element("div", [], call.position, { className: ["toctree"] });
    node.data.toctree = { entries, maxDepth, caption: call.options.get("caption"), options: [...call.options.keys()] };
    return [node];
  },
};

export const contents: Directive = {
  argument: "optional",
  options: ["backlinks", "depth", "local"],
  run(call, parser) {
    const local = call.options.has("local");
    const title = call.argument || local ? parser.inline(call.argumentLines) : [text("Contents", call.head)];
    const node = element("div", title.length > 0 ? [styledParagraph("caption", title, call.head)] : [], call.position, {
      className: ["contents"],
    });
    parser.needs.contents = true;
    node.data.contents = { depth: numberOption(call, "depth", parser) ?? Infinity, local };
    return title.length > 0
      ? [target({ name: normalizeName(plainText(node)), scope: "implicit" }, call.head), node]
      : [node];
  },
};
