import * as v from "valibot";
import { InputFault } from "../../text/input-fault.js";
import { nearest } from "../../text/nearest.js";
import { quote } from "../../text/phrasing.js";
import type { SourceFile } from "../../text/source-file.js";
import type { YamlMapping } from "../../text/yaml.js";
import { configSchema, type Config } from "./schema.js";

const TYPE_NAMES: Record<string, string> = {
  array: "a list, such as [a, b]",
  string: "text",
  boolean: "true or false",
  number: "a number",
  record: "a mapping of keys to values",
  strict_object: "a mapping of keys to values",
};

/** The config as typed data. Throws an `InputFault` at the first key or value that is wrong. */
export function validateConfig(source: SourceFile, yaml: YamlMapping): Config {
  const result = v.safeParse(configSchema, withoutEmptyKeys(yaml.data), { abortEarly: true });
  if (result.success) return result.output;

  const issue: v.BaseIssue<unknown> = result.issues[0];
  const keys = (issue.path ?? []).map((step) => step.key as string | number);
  const name = quote(keys.filter((key) => typeof key === "string").join("."));
  if (issue.expected === "never") {
    const guess = nearest(String(keys.at(-1)), keysAt(keys.slice(0, -1)), Infinity);
    const where = source.locate(yaml.keySpan(...keys)?.start ?? 0);
    throw new InputFault("syntax", where, `There is no setting ${name}.`, `Did you mean "${guess}"?`);
  }
  const where = source.locate((yaml.valueSpan(...keys) ?? yaml.keySpan(...keys.slice(0, -1)))?.start ?? 0);
  if (issue.kind === "validation") throw new InputFault("syntax", where, `${name} is not valid.`, `${issue.message}.`);
  if (issue.input === undefined) throw new InputFault("syntax", where, `${name} is missing.`, "Add it.");
  const expected = TYPE_NAMES[issue.type] ?? (issue.expected ?? "").replace(/[()]/g, "").replaceAll(" | ", " or ");
  throw new InputFault("syntax", where, `${name} cannot be ${issue.received}.`, `Make it ${expected}.`);
}

/** A key whose entries are all commented out reads as null, and means the same as no key. */
function withoutEmptyKeys(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value).filter(([, entry]) => entry !== null);
  return Object.fromEntries(entries.map(([key, entry]) => [key, withoutEmptyKeys(entry)]));
}

interface SchemaNode {
  readonly wrapped?: SchemaNode;
  readonly entries?: Readonly<Record<string, SchemaNode>>;
  readonly item?: SchemaNode;
  readonly value?: SchemaNode;
}

function keysAt(keys: readonly (string | number)[]): string[] {
  let node: SchemaNode | undefined = configSchema as SchemaNode;
  for (const key of keys) {
    const child: SchemaNode | undefined = node?.entries?.[key] ?? node?.item ?? node?.value;
    node = child?.wrapped ?? child;
  }
  return Object.keys(node?.entries ?? {});
}
