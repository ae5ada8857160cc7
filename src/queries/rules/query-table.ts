import { UsageError } from "../../findings/errors.js";
import { faultOf, type Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import type { SourceFile } from "../../text/source-file.js";
import type { QueryCatalog } from "../catalog.js";
import { keptTables, tableEdit, type KeptTable } from "../markdown-table.js";
import { selectQueries } from "../select.js";
import { PACK, PACK_FILES } from "./examples.js";

const readme = (table: string) => ({
  [`${PACK}/README.md`]: `<!-- qlpress-queries from="${PACK}" -->\n\n${table}<!-- /qlpress-queries -->\n`,
});

export const queryTable: Rule<{ catalog: QueryCatalog; file: SourceFile }> = {
  id: "query-table",
  summary: "A table of queries that qlpress keeps in a Markdown file is up to date.",
  reason:
    "`queries list --update` writes [a table between two comments](../queries.md#keep-a-table-in-a-readme). It goes " +
    "stale when a query is added, removed or described anew. `lint --fix` writes it again.",
  examples: [
    {
      title: "A table that lacks a query",
      files: readme(""),
      beside: PACK_FILES,
      finds: "warning",
      fixed: readme(
        "| Query | ID | Description | Severity | Precision |\n| - | - | - | - | - |\n" +
          "| [Zip Slip](Security/ZipSlip.ql) | `java/zipslip` | | | |\n\n",
      ),
    },
  ],
  check({ catalog, file }) {
    const faults = attempt(() => keptTables(file).flatMap((table) => tableFault(catalog, table) ?? []));
    return faults instanceof InputFault ? [faultOf(faults, "warning")] : faults;
  },
};

function tableFault(catalog: QueryCatalog, table: KeptTable): Fault | undefined {
  const place = { ...table.at, severity: "warning" } as const;
  try {
    const { queries, suite } = selectQueries(catalog, table.selection);
    // A suite with a fault has a finding of its own, and its list of queries cannot be trusted.
    const edit = suite?.parts.findings.size ? undefined : tableEdit(table, queries);
    const cure = `Run "qlpress queries list --update ${table.at.file}".`;
    return edit && { ...place, problem: "This table of queries is out of date.", cure, fix: { edits: [edit] } };
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return { ...place, problem: "The queries of this table cannot be listed.", cure: error.message };
  }
}
