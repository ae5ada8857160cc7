import type { Command } from "commander";
import type { Colors } from "picocolors/types.js";
import { diffAsText } from "../../changes/describe.js";
import { fails } from "../../findings/finding.js";
import { readCurrentEvent } from "../../github/current-event.js";
import { checkWorkspace, type CheckRun } from "../../lint/check.js";
import { planAsTable } from "../../release/plan-table.js";
import { count, printable } from "../../text/phrasing.js";
import { collect, searchPathOption, withExamples, type Context } from "../command.js";
import { formatOption, printFindings, type FindingsFormat } from "../print-findings.js";

interface Options {
  readonly base?: string;
  readonly label?: string[];
  readonly draft?: boolean;
  readonly gate: boolean;
  readonly strict?: boolean;
  readonly searchPath?: string[];
  readonly format?: FindingsFormat;
}

const MOST_CHANGES_SHOWN = 20;

export function define(command: Command, context: Context): void {
  withExamples(command, "check", "check --base origin/main --label no-change-note-required", "check --format sarif")
    .option("--base <ref>", "what the branch will be merged into (default: the event's base, or the default branch)")
    .option("--label <label>", "a label of the pull request; may be repeated", collect)
    .option("--draft", "treat the pull request as a draft, which needs no note yet")
    .option("--no-gate", "require no note, as in a merge queue, where labels are unknown")
    .option("--strict", "fail on warnings too")
    .addOption(searchPathOption())
    .addOption(formatOption())
    .action((options: Options) => check(context, options));
}

async function check(context: Context, { label = [], draft, strict, format, ...options }: Options): Promise<void> {
  const { terminal, cwd } = context;
  const event = await readCurrentEvent(terminal.env, terminal.err);
  const labels = [...label, ...(event?.labels ?? [])];
  const run = await checkWorkspace({ ...options, cwd, event, labels, draft: draft ?? event?.isDraft ?? false });
  const { workspace, findings, releases, diff } = run;

  await printFindings(terminal, workspace, run, {
    format,
    data: { base: run.change.base, waiver: run.waiver, releases, ...diff },
    remarks: summary(run, terminal.colors),
  });
  const summaryFile = terminal.env["GITHUB_STEP_SUMMARY"];
  if (summaryFile) {
    const { appendStepSummary } = await import("../../github/step-summary.js");
    appendStepSummary(summaryFile, { findings, releases, diff, remarks: remarksOn(run), folder: workspace.git.prefix });
  }
  if (fails(findings, strict)) context.fail();
}

function summary(run: CheckRun, colors: Colors): string {
  const table = planAsTable(run.releases, colors).replace(/^(?=.)/gm, "  ");
  const changes = diffAsText(run.diff, colors, MOST_CHANGES_SHOWN);
  return `${changes && `${changes}\n`}${table && `Pending notes lead to these versions:\n${table}\n`}${remarksOn(run).join("\n")}\n`;
}

function remarksOn({ change: { changed, deleted, baseName }, waiver }: CheckRun): string[] {
  const files = count(changed.length + deleted.length, "file");
  return [`${files} changed since the branch left ${printable(baseName)}.`, ...(waiver ? [waiver] : [])];
}
