import { compareText } from "../text/ordering.js";

/** A table, or an entity type such as `@expr`, that two versions of a schema define differently. */
export interface SchemaDifference {
  readonly kind: "added" | "removed" | "changed";
  readonly subject: "table" | "type";
  readonly name: string;
  /** The columns and keys of a table, or the members of a type, that only the new version has. */
  readonly gained: readonly string[];
  /** Those that only the previous version has. A changed table that has neither has its columns in a new order. */
  readonly lost: readonly string[];
}

type Definitions = Map<string, string[]>;

const COMMENT = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
// The only brackets among a table's columns are those of "varchar(900)".
const TABLE = /#keyset ?\[([^[\]]*)\]|(?<![\w@])(\w+) ?\(([^()]*(?:\( ?\d+ ?\)[^()]*)*)\)/g;
const UNION = /(@\w+) ?= ?(@\w+(?: ?\| ?@\w+)*)/g;
const CASES = /\bcase (@\w+ ?\. ?\w+) of ((?:-?\d+ ?= ?@\w+(?: ?\| ?)?)+)/g;

/** What differs between two schemas: tables first, then types, each by name. Comments and layout do not count. */
export function compareSchemas(previous: string, current: string): SchemaDifference[] {
  const [before, after] = [withoutLayout(previous), withoutLayout(current)];
  return [...compare("table", tablesOf(before), tablesOf(after)), ...compare("type", typesOf(before), typesOf(after))];
}

function withoutLayout(schema: string): string {
  return schema.replace(COMMENT, " ").replace(/\s+/g, " ");
}

function tablesOf(schema: string): Definitions {
  const tables: Definitions = new Map();
  let keys: string[] = [];
  for (const [, key, name = "", columns = ""] of schema.matchAll(TABLE)) {
    if (key === undefined) {
      tables.set(name, [...split(columns.replace(/ ?: ?/g, ": "), ","), ...keys.sort()]);
      keys = [];
    } else keys.push(`#keyset[${split(key, ",").join(", ")}]`);
  }
  return tables;
}

function typesOf(schema: string): Definitions {
  const definitions = [...schema.matchAll(UNION), ...schema.matchAll(CASES)];
  return new Map(
    definitions.map(([, name = "", members = ""]) => [
      name.replaceAll(" ", ""),
      split(members.replace(/ ?= ?/g, " = "), "|").sort(),
    ]),
  );
}

function split(list: string, separator: string): string[] {
  return list
    .split(separator)
    .map((item) => item.trim())
    .filter(Boolean);
}

function compare(subject: SchemaDifference["subject"], before: Definitions, after: Definitions): SchemaDifference[] {
  return [...new Set([...before.keys(), ...after.keys()])].sort(compareText).flatMap((name) => {
    const [was, is] = [before.get(name), after.get(name)];
    if (was?.join("\n") === is?.join("\n")) return [];
    const kind = !was ? "added" : !is ? "removed" : "changed";
    return [{ kind, subject, name, gained: without(is, was), lost: without(was, is) }];
  });
}

function without(items: readonly string[] = [], others: readonly string[] = []): string[] {
  const excluded = new Set(others);
  return items.filter((item) => !excluded.has(item));
}
