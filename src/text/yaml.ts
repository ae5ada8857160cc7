import { isMap, isScalar, parseDocument, type Document, type Pair } from "yaml";
import { InputFault } from "./input-fault.js";
import { readPlainYaml } from "./plain-yaml.js";
import type { SourceFile, Span } from "./source-file.js";

type KeyPath = readonly (string | number)[];

/** A YAML mapping as data, with a way back to where each part was written. */
export interface YamlMapping {
  readonly data: Readonly<Record<string, unknown>>;
  /** The characters of the value at `path`, without their quotes. */
  valueSpan(...path: KeyPath): Span | undefined;
  keySpan(...path: KeyPath): Span | undefined;
}

/** Reads `source`, or the `span` of it, as a YAML mapping. Nothing but comments is an empty mapping. */
export function readYamlMapping(source: SourceFile, span: Span = { start: 0, end: source.text.length }): YamlMapping {
  const plain = readPlainYaml(source.text.slice(span.start, span.end));
  if (!plain) return readAnyYaml(source, span);
  let full: YamlMapping | undefined;
  const inFull = (): YamlMapping => (full ??= readAnyYaml(source, span));
  return {
    data: plain.data,
    valueSpan(...path) {
      const known = plain.spans.get(path.join("\n"));
      return known ? { start: span.start + known.start, end: span.start + known.end } : inFull().valueSpan(...path);
    },
    keySpan: (...path) => inFull().keySpan(...path),
  };
}

function readAnyYaml(source: SourceFile, span: Span): YamlMapping {
  const text = source.text.slice(span.start, span.end);
  const fault = (offset: number, problem: string, cure: string): InputFault =>
    new InputFault("syntax", source.locate(span.start + offset), problem, cure);

  // Text pasted from a web page brings these, and YAML would take them for part of a key.
  const pasted = /(?<=^ *|^[ \w.-]+:|^ *-)\u00A0/m.exec(text.includes("\u00A0") ? text : "");
  if (pasted)
    throw fault(pasted.index, "This is a no-break space, which YAML does not take for a space.", "Type a plain one.");

  // JSON may repeat a key, and people use that for comments.
  const uniqueKeys = !source.path.endsWith(".json");
  const document = parseDocument(text, { prettyErrors: false, logLevel: "silent", uniqueKeys });
  const [error] = document.errors;
  if (error) {
    const offset = Math.min(error.pos[0], text.trimEnd().length);
    throw fault(offset, `This is not valid YAML: ${error.message}.`, cureFor(error.code));
  }
  const data = toData(document);
  if (data instanceof Error) throw fault(0, `This is not valid YAML: ${data.message}.`, "Write the values out.");
  if (data !== null && !isMap(document.contents)) {
    const cure = 'Write each entry as "key: value", with a space after the colon.';
    throw fault(document.contents?.range[0] ?? 0, "Expected a YAML mapping of keys to values.", cure);
  }

  const spanOf = (node: unknown): Span | undefined => {
    const range = (node as { range?: [number, number, number] } | null | undefined)?.range;
    if (!range) return undefined;
    const quotes = isScalar(node) && node.type?.startsWith("QUOTE") ? 1 : 0;
    return { start: span.start + range[0] + quotes, end: span.start + range[1] - quotes };
  };
  const pairAt = (path: KeyPath): Pair | undefined => {
    const parent = path.length > 1 ? document.getIn(path.slice(0, -1), true) : document.contents;
    return isMap(parent) ? parent.items.find(({ key }) => String(key) === path.at(-1)) : undefined;
  };
  return {
    data: (data ?? {}) as Record<string, unknown>,
    valueSpan: (...path) => spanOf(document.getIn(path, true)),
    keySpan: (...path) => spanOf(pairAt(path)?.key),
  };
}

/** An alias with no anchor, and a bomb of aliases, show only when the values are built. */
function toData(document: Document): unknown {
  try {
    return document.toJS();
  } catch (error) {
    return error;
  }
}

function cureFor(code: string): string {
  if (code === "TAB_AS_INDENT") return "Indent with spaces.";
  if (code === "BAD_ALIAS") return 'Remove the "*", or put the value that it starts in quotes.';
  if (code === "DUPLICATE_KEY") return "Keep one of the entries with this key.";
  return 'Check the indentation and quotes here, and put a value that holds ": " or starts with "*" in quotes.';
}
