import type { RootContent } from "mdast";
import { dedent, LineReader, sliceLine } from "../lines.js";
import { normalizeName } from "../names.js";
import { element, plainText, target } from "../nodes.js";
import type { Directive } from "./directive.js";

/** Describes a function, a class or an option: its signatures, and then what it is. */
export const objectDescription: Directive = {
  argument: "required",
  options: "any",
  content: "optional",
  run(call, parser) {
    const signatures = call.argumentLines.map((line) => {
      const position = parser.span([line]);
      return element("dt", [{ type: "inlineCode", value: line.text, position }], position);
    });
    const facts = ["type", "default", "value"].flatMap((option) => parser.blocks(call.optionLines.get(option) ?? []));
    return [
      element(
        "dl",
        [...signatures, element("dd", [...facts, ...parser.blocks(call.content)], call.position)],
        call.position,
      ),
    ];
  },
};

/** A definition list whose terms the role `term` links to. Several terms can share a definition. */
export const glossary: Directive = {
  options: ["sorted"],
  content: "required",
  run(call, parser) {
    const reader = new LineReader(call.content);
    const children: RootContent[] = [];
    while (reader.nextText()) {
      reader.skipBlankLines();
      const start = reader.index;
      if (reader.peek()?.text.startsWith(".. ")) {
        reader.index++;
        reader.takeIndented();
        for (const comment of parser.blocks(reader.since(start))) children.push(comment);
        continue;
      }
      for (const line of reader.takeWhile(({ indent, text }) => indent === 0 && !text.startsWith(".. "))) {
        const position = parser.span([line]);
        // What follows " : " is a key for the index.
        const term = element("dt", parser.inline([sliceLine(line, 0, line.text.split(" : ", 1)[0]?.length)]), position);
        term.children.unshift(target({ name: `term ${normalizeName(plainText(term))}`, scope: "label" }, position));
        parser.constraints.push({ kind: "name", position });
        children.push(term);
      }
      const definition = dedent(reader.takeIndented());
      if (definition.length > 0) children.push(element("dd", parser.blocks(definition), parser.span(definition)));
    }
    return [element("dl", children, call.position)];
  },
};

/** Names the module that the descriptions after it belong to. Only its content is shown. */
export const moduleDescription: Directive = {
  ...objectDescription,
  run: (call, parser) => parser.blocks(call.content),
};
