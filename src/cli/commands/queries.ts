import path from "node:path";
import { Option, type Command } from "commander";
import { UsageError } from "../../findings/errors.js";
import { sortFindings } from "../../findings/finding.js";
import { findingData, jsonText } from "../../findings/report/json.js";
import { explanationOf, gapsOf, infoOf, type Gaps } from "../../queries/api.js";
import { queryCatalog, type QueryCatalog } from "../../queries/catalog.js";
import { markdownTable } from "../../queries/markdown-table.js";
import { csvTable, explanationText, outsidePacksNotice, textTable } from "../../queries/report.js";
import { selectQueries, type QuerySelection } from "../../queries/select.js";
import { planTableUpdate } from "../../queries/update-tables.js";
import { printable, quote } from "../../text/phrasing.js";
import { toWorkspacePath } from "../../workspace/paths.js";
import { applyPlan } from "../../workspace/plan.js";
import { realLocation } from "../../workspace/root.js";
import { openWorkspace } from "../../workspace/workspace.js";
import { listOf, withExamples, type Context } from "../command.js";
import { findingsAsText } from "../print-findings.js";

const LIST_FORMATS = ["text", "json", "markdown", "csv"] as const;

interface ListFlags extends QuerySelection {
  readonly format?: (typeof LIST_FORMATS)[number];
  readonly update?: string;
}

export function define(command: Command, context: Context): void {
  withExamples(command, "queries list java-code-scanning", "queries explain java/zipslip");

  withExamples(
    command.command("list"),
    "queries list java/ql/src/codeql-suites/java-code-scanning.qls",
    "queries list --cwe 22 --language java --format csv",
    "queries list acme/java-queries --update README.md",
  )
    .description("list the queries of a suite, a pack or the workspace")
    .argument("[suite-or-pack]", "a suite by its path or name, a pack by its name, or a folder (default: all)")
    .addOption(new Option("--format <format>", "how to print the list (default: text)").choices(LIST_FORMATS))
    .option("--cwe <numbers>", "only queries with any of these CWEs", listOf())
    .option("--tag <tags>", "only queries with all of these tags", listOf())
    .option("--language <names>", "only queries for any of these languages", listOf())
    .option("--update <file>", "keep the list as a table in a Markdown file, between two comments")
    .action((from: string | undefined, flags: ListFlags) => list(context, { ...flags, from }));

  withExamples(
    command.command("explain"),
    "queries explain java/zipslip",
    "queries explain Security/ZipSlip.ql java-code-scanning",
  )
    .description("say whether each suite selects a query, and which instruction decides it")
    .argument("<query>", "a query, by its path or id")
    .argument("[suite]", "a suite, by its path or name (default: all)")
    .addOption(new Option("--format <format>", "how to print the answer").choices(["text", "json"]).default("text"))
    .action(async (query: string, suite: string | undefined, { format }: { format: string }) => {
      const catalog = await queryCatalog(await openWorkspace(context.cwd));
      const explanation = explanationOf(catalog, { cwd: context.cwd, query, suite });
      const suites = explanation.suites.map((each) => ({ ...each, findings: each.findings.map(findingData) }));
      context.terminal.out(format === "json" ? jsonText({ ...explanation, suites }) : explanationText(explanation));
      const relevant = explanation.suites.filter(({ considered }) => considered || suite !== undefined);
      reportGaps(context, catalog, {
        outsidePacks: [],
        findings: sortFindings(relevant.flatMap(({ findings }) => findings)),
      });
    });
}

async function list(context: Context, flags: ListFlags): Promise<void> {
  const { cwd, terminal } = context;
  const catalog = await queryCatalog(await openWorkspace(cwd));
  // Finding all suites lists the whole workspace, which then serves for every folder too.
  const suites = flags.format === "json" || flags.format === "csv" ? catalog.allSuites() : [];
  const { queries, suite, path: from } = selectQueries(catalog, flags, cwd);
  const gaps = gapsOf(suite, queries);
  if (flags.update !== undefined) {
    update(context, catalog, flags.update, { ...flags, from });
  } else if (flags.format === "markdown") {
    terminal.out(markdownTable(queries, "."));
  } else {
    const infos = queries.map((query) => infoOf(query, suites));
    const json = () => jsonText({ queries: infos, ...gaps, findings: gaps.findings.map(findingData) });
    terminal.out({ json, csv: () => csvTable(infos), text: () => textTable(infos) }[flags.format ?? "text"]());
  }
  reportGaps(context, catalog, gaps);
}

function update({ cwd, terminal }: Context, catalog: QueryCatalog, given: string, flags: ListFlags): void {
  const { root, files } = catalog.workspace;
  if ((flags.format ?? "markdown") !== "markdown")
    throw new UsageError("--update writes Markdown. Leave out --format.");
  const file = toWorkspacePath(root, path.resolve(realLocation(cwd), given));
  if (!file?.endsWith(".md"))
    throw new UsageError(`--update needs a .md file in the workspace, and ${quote(given)} is not one.`);
  const actions = planTableUpdate(catalog, file, flags);
  applyPlan(files, actions);
  terminal.out(actions.length > 0 ? `Updated ${printable(file)}.\n` : `${printable(file)} is up to date.\n`);
}

function reportGaps(context: Context, { workspace }: QueryCatalog, { outsidePacks, findings }: Gaps): void {
  const { terminal } = context;
  terminal.err(findingsAsText(terminal, workspace, findings) + outsidePacksNotice(outsidePacks));
  if (findings.length === 0) return;
  terminal.err("The answer may be wrong or incomplete until that is fixed.\n");
  context.fail();
}
