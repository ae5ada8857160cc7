import type { Span } from "./source-file.js";

export interface PlainYaml {
  readonly data: Record<string, unknown>;
  /** Where each key's text value stands, by its keys joined with line ends. */
  readonly spans: ReadonlyMap<string, Span>;
}

const LINE = /^( *)(?:- |([A-Za-z][\w./-]*):(?: +|$))(.*)$/;
const TEXT = /^(?:[A-Za-z$][\w$/{}.-]*|[\^~]?\d+\.\d+\.\d+[\w.+-]*|"[ !#-[\]-~]*")$/;
const WORDS = /^\[[A-Za-z][\w-]*(?:, ?[A-Za-z][\w-]*)*\]$/;
const KEYWORD = /^(?:true|false|null)$/i;

/**
 * Reads the YAML that nearly every manifest, record and note is written in: two levels of keys, lists, words and
 * versions. Undefined for anything else. The full parser was a sixth of the time of a release.
 */
export function readPlainYaml(text: string): PlainYaml | undefined {
  const data: Record<string, unknown> = {};
  const spans = new Map<string, Span>();
  let open: { key: string; indent?: string } | undefined;
  let end = -1;
  for (const line of text.split("\n")) {
    end += line.length + 1;
    if (line === "" || line.startsWith("#") || (line === "---" && end === line.length)) continue;
    const [matched, indent = "", key, written = ""] = LINE.exec(line) ?? [];
    const value = valueOf(written);
    if (matched === undefined || value === undefined || KEYWORD.test(key ?? "")) return undefined;

    const parent = indent ? open : undefined;
    if (indent && (!parent || (parent.indent ??= indent) !== indent)) return undefined;
    const holder = parent ? (data[parent.key] ??= key ? {} : []) : data;
    if (Array.isArray(holder) !== !key || (key && Object.hasOwn(holder, key))) return undefined;
    if (key) Object.assign(holder, { [key]: value });
    else (holder as unknown[]).push(value);

    if (!parent) open = key && value === null ? { key } : undefined;
    if (key && typeof value === "string") {
      const quotes = (written.length - value.length) / 2;
      spans.set(parent ? `${parent.key}\n${key}` : key, { start: end - written.length + quotes, end: end - quotes });
    }
  }
  return { data, spans };
}

function valueOf(written: string): unknown {
  if (written === "") return null;
  if (written === "true" || written === "false") return written === "true";
  if (TEXT.test(written) && !KEYWORD.test(written)) return written.startsWith('"') ? written.slice(1, -1) : written;
  const words = WORDS.test(written) ? written.slice(1, -1).split(/, ?/) : undefined;
  return words?.some((word) => KEYWORD.test(word)) ? undefined : words;
}
