import { isMap, isNode, isPair, isScalar, isSeq, parseDocument, visit } from "yaml";
import type { Alias, Document, Pair, YAMLMap } from "yaml";
import { InputFault } from "./input-fault.js";
import { MAX_YAML_ALIASES } from "./limits.js";
import { count } from "./phrasing.js";
import type { SourceFile, Span } from "./source-file.js";

type KeyPath = readonly (string | number)[];

/** YAML as data, with a way back to where each part was written. */
interface Yaml<Data> {
  readonly data: Data;
  /** The characters of the value at `path`, without their quotes. */
  valueSpan(...path: KeyPath): Span | undefined;
  keySpan(...path: KeyPath): Span | undefined;
}

/** What must be known before a value is edited, since an alias repeats it elsewhere. */
export interface YamlSharing {
  /** Each alias: its own characters, those of the value that it repeats, and the keys that lead to it. */
  aliases(): { readonly span: Span; readonly target: Span; readonly path: KeyPath }[];
}

export type YamlMapping = Yaml<Readonly<Record<string, unknown>>>;
export type YamlList = Yaml<readonly unknown[]>;

/** Reads `source`, or the `span` of it, as a YAML mapping. Nothing but comments is an empty mapping. */
export function readYamlMapping(source: SourceFile, span = wholeOf(source)): YamlMapping & YamlSharing {
  const yaml = readYaml(source, span);
  const data = yaml.data ?? {};
  if (isMapping(data)) return { ...yaml, data };
  const where = source.locate(yaml.valueSpan()?.start ?? span.start);
  const cure = 'Write each entry as "key: value", with a space after the colon.';
  throw new InputFault("syntax", where, "Expected a YAML mapping of keys to values.", cure);
}

/** Reads `source` as a YAML list. Nothing but comments is an empty list. */
export function readYamlList(source: SourceFile): YamlList {
  const yaml = readYaml(source, wholeOf(source));
  const data = yaml.data ?? [];
  if (Array.isArray(data)) return { ...yaml, data };
  const where = source.locate(yaml.valueSpan()?.start ?? 0);
  throw new InputFault("syntax", where, "Expected a YAML list.", 'Start each item with "- ".');
}

/** Whether a value that was read from YAML is a mapping. */
export function isMapping(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

function wholeOf(source: SourceFile): Span {
  return { start: 0, end: source.text.length };
}

function readYaml(source: SourceFile, span: Span): Yaml<unknown> & YamlSharing {
  const text = source.text.slice(span.start, span.end);
  const fault = (offset: number, problem: string, cure: string): InputFault =>
    new InputFault("syntax", source.locate(span.start + offset), problem, cure);

  // Text pasted from a web page brings these, and YAML would take them for part of a key.
  const pasted = /^(?: *|[ \w.-]+:| *-)\u00A0/m.exec(text.includes("\u00A0") ? text : "");
  if (pasted) {
    const problem = "This is a no-break space, which YAML does not treat as a space.";
    throw fault(pasted.index + pasted[0].length - 1, problem, "Type a plain one.");
  }

  // The parser's own test for repeated keys takes quadratic time.
  const document = parseDocument(text, { prettyErrors: false, logLevel: "silent", uniqueKeys: false });
  const [error] = document.errors;
  if (error) {
    const offset = Math.min(error.pos[0], text.trimEnd().length);
    throw fault(offset, `This is not valid YAML: ${error.message}.`, cureFor(error.code));
  }
  const { pairs, aliases, repeatedKey } = indexOf(document);
  // JSON may repeat a key, and people use that for comments.
  if (repeatedKey !== undefined && !source.path.endsWith(".json")) {
    const cure = "Keep one of the entries with this key.";
    throw fault(repeatedKey, "This is not valid YAML: Map keys must be unique.", cure);
  }
  if (aliases.size > MAX_YAML_ALIASES) {
    const where = source.locate(span.start + ([...aliases.keys()][MAX_YAML_ALIASES]?.range?.[0] ?? 0));
    const problem = `The file has more than the limit of ${count(MAX_YAML_ALIASES, "YAML alias", "YAML aliases")}.`;
    throw new InputFault("limit", where, problem, "Write the values out.");
  }
  const data = toData(document);
  if (data instanceof Error) throw fault(0, `This is not valid YAML: ${data.message}.`, "Write the values out.");

  const pairIn = (node: unknown, key: unknown) => (isMap(node) ? pairs.get(node)?.get(String(key)) : undefined);
  const nodeAt = (path: KeyPath): unknown =>
    path.reduce<unknown>(
      (node, key) => (isSeq(node) ? node.items[Number(key)] : pairIn(node, key)?.value),
      document.contents,
    );
  const spanOf = (node: unknown): Span | undefined => {
    if (!isNode(node) || !node.range) return undefined;
    const quotes = isScalar(node) && node.type?.startsWith("QUOTE") ? 1 : 0;
    return { start: span.start + node.range[0] + quotes, end: span.start + node.range[1] - quotes };
  };
  return {
    data,
    valueSpan: (...path) => spanOf(nodeAt(path)),
    keySpan: (...path) => spanOf(pairIn(nodeAt(path.slice(0, -1)), path.at(-1))?.key),
    aliases: () =>
      [...aliases].flatMap(([alias, path]) => {
        const [own, target] = [spanOf(alias), spanOf(alias.resolve(document))];
        return own && target ? { span: own, target, path: path() } : [];
      }),
  };
}

/** The entries of each mapping by key, every alias, and the offset of the first key that is repeated. */
function indexOf(document: Document) {
  const pairs = new Map<YAMLMap, Map<string, Pair>>();
  const aliases = new Map<Alias, () => KeyPath>();
  let repeatedKey: number | undefined;
  visit(document, {
    Alias: (_key, alias, above) => void aliases.set(alias, () => keysAlong([...above, alias])),
    Map(_key, map) {
      const byKey = new Map<string, Pair>();
      for (const pair of map.items) {
        if (!isScalar(pair.key)) continue;
        if (byKey.has(String(pair.key.value))) repeatedKey ??= pair.key.range?.[0];
        byKey.set(String(pair.key.value), pair);
      }
      pairs.set(map, byKey);
    },
  });
  return { pairs, aliases, repeatedKey };
}

function keysAlong(nodes: readonly unknown[]): KeyPath {
  return nodes.flatMap((node, index): KeyPath =>
    isPair(node) ? [String(node.key)] : isSeq(node) ? [node.items.indexOf(nodes[index + 1])] : [],
  );
}

/** An alias with no anchor, and aliases that multiply without end, show only when the values are built. */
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
  return 'Check the indentation and quotes here, and put a value that holds ": " or starts with "*" in quotes.';
}
