import { findRole, wrappedIn } from "../inline/roles.js";
import { FIELD_MARKER } from "../blocks/descriptions.js";
import { LineReader, textOf } from "../lines.js";
import type { Directive } from "./directive.js";

/** Holds data about the page as fields. */
export const meta: Directive = {
  content: "required",
  run(call, parser) {
    const reader = new LineReader(call.content);
    for (let line = reader.nextText(); line; line = reader.nextText()) {
      reader.skipBlankLines();
      const [marker, name = ""] = FIELD_MARKER.exec(line.text) ?? [];
      if (!marker) return call.fail('"meta" can hold only fields.', 'Write ":name: value".', parser.span([line]));
      parser.metadata.set(
        name.replace(/ .*/, ""),
        textOf(reader.takeHanging(line, marker.length)).replaceAll("\n", " ").trim(),
      );
    }
    return [];
  },
};

/** Defines a role: `name`, or `name(base)` for one that acts as another does. */
export const role: Directive = {
  argument: "required",
  options: "any",
  content: "optional",
  run(call, parser) {
    const [, name, base] = /^([^\s()]+) ?(?:\( ?([^\s()]+) ?\))?$/.exec(call.argument.toLowerCase()) ?? [];
    if (!name) return call.fail(`"${call.argument}" is not the name of a role.`, 'Write "name" or "name(base)".');
    const inherited = base === undefined ? wrappedIn("span") : (parser.roles.get(base) ?? findRole(base));
    if (!inherited) {
      parser.report(
        "unsupported",
        call.head,
        `The role "${base}" is not supported, so "${name}" shows its text as code.`,
        "Base it on another role.",
      );
    }
    parser.roles.set(name, inherited ?? (({ text: value, position }) => [{ type: "inlineCode", value, position }]));
    return [];
  },
};

export const defaultRole: Directive = {
  argument: "word",
  run(call, parser) {
    parser.defaultRole = call.argument || undefined;
    return [];
  },
};

/** For directives that put nothing on a page, but serve an index or another kind of output. */
export const ignored: Directive = { content: "optional", run: () => [] };

/** For directives of docutils and Sphinx that are valid, but that this parser does not carry out. */
export const unsupported: Directive = {
  content: "optional",
  run(call, parser) {
    const problem = `The directive "${call.name}" is not supported, so its content is shown as it is written.`;
    parser.report("unsupported", call.head, problem, "Use a directive that the manual lists.");
    return call.content.length > 0 ? [parser.code(call.content)] : [];
  },
};
