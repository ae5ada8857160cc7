import { posix } from "node:path";
import { Refusal } from "../findings/errors.js";
import { LIMITS } from "../text/limits.js";
import { SourceFile, type TextEdit } from "../text/source-file.js";
import type { Action } from "../workspace/plan.js";
import type { QueryCatalog } from "./catalog.js";
import { keptTables, markdownTable, openingComment, TABLE_KEYWORD, tableEdit } from "./markdown-table.js";
import { selectQueries, type QuerySelection } from "./select.js";

/**
 * Brings the tables in a Markdown file up to date. The table for `selection`, whose `from` is a workspace path, goes
 * between a pair of comments that name no queries yet, or else at the end of the file.
 */
export function planTableUpdate(catalog: QueryCatalog, path: string, selection: QuerySelection): Action[] {
  const file = catalog.workspace.files.readIfPresent(path, LIMITS.document) ?? SourceFile.fromText(path, "");
  const queriesOf = (each: QuerySelection) => {
    const { queries, suite } = selectQueries(catalog, each);
    const findings = [...(suite?.parts.findings ?? [])];
    if (findings.length > 0) throw new Refusal(`${path} was not changed, since its suite has faults.`, findings);
    return queries;
  };
  const tables = keptTables(file);
  const [wanted, plain] = [openingComment(selection), openingComment({})];
  const isPresent = tables.some((table) => wanted === plain || openingComment(table.selection) === wanted);
  const blank = isPresent ? undefined : tables.find((table) => openingComment(table.selection) === plain);

  const edits = tables.flatMap(
    (table): TextEdit | [] => tableEdit(table, queriesOf(table === blank ? selection : table.selection)) ?? [],
  );
  if (blank) {
    edits.push({ ...blank.comment, text: wanted });
  } else if (!isPresent) {
    const start = file.text.trimEnd().length;
    const table = markdownTable(queriesOf(selection), posix.dirname(path));
    const text = `${start > 0 ? "\n\n" : ""}${wanted}\n\n${table}\n<!-- /${TABLE_KEYWORD} -->\n`;
    edits.push({ start, end: file.text.length, text });
  }
  return edits.length > 0 ? [{ kind: "write", path, content: file.edited(edits) }] : [];
}
