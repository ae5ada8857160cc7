import type { Command } from "commander";
import { planSchemaScripts, type SchemaDifference, type SchemaPlan } from "../../schemas/index.js";
import { printable } from "../../text/phrasing.js";
import { applyPlan, checkPlan, describeAction } from "../../workspace/plan.js";
import { openWorkspace } from "../../workspace/workspace.js";
import { withExamples, type Context } from "../command.js";

interface Options {
  readonly lang: string;
  readonly prevHash?: string;
  readonly dryRun?: boolean;
}

export function define(command: Command, context: Context): void {
  const example = "schema prepare --lang java";
  const prepare = withExamples(command, example).command("prepare");
  withExamples(prepare, example, `${example} --prev-hash HEAD~1 --dry-run`)
    .description("make the folders of both scripts, and list what changed in the schema")
    .requiredOption("--lang <language>", "the language whose schema changed, or its pack")
    .option("--prev-hash <ref>", "the commit that has the previous schema (default: the base branch)")
    .option("--dry-run", "print the plan, and change nothing")
    .action(async ({ lang, prevHash, dryRun = false }: Options) => {
      const workspace = await openWorkspace(context.cwd);
      const plan = await planSchemaScripts(workspace, lang, prevHash);
      (dryRun ? checkPlan : applyPlan)(workspace.files, plan.actions);
      const paragraphs = report(plan, dryRun).filter((lines) => lines.length > 0);
      context.terminal.out(`${paragraphs.map((lines) => lines.map(printable).join("\n")).join("\n\n")}\n`);
    });
}

function report({ schema, since, state, differences, actions, properties }: SchemaPlan, dryRun: boolean): string[][] {
  if (state === "unchanged") return [[`${schema} is unchanged since ${since}. No scripts are needed.`]];
  if (state === "new") return [[`${schema} is new since ${since}. No scripts are needed.`]];

  const changes =
    differences.length > 0
      ? [`${schema} has changed since ${since}:`, ...differences.flatMap(describeDifference)]
      : [`${schema} has changed since ${since}, but no table or type has. The scripts need no actions.`];
  if (actions.length === 0) return [changes, ["The scripts are already there."]];
  const next = properties.map(({ path, isNew }) =>
    isNew ? `Fill in ${path}` : `Kept ${path}; check that it still fits.`,
  );
  return [changes, actions.map(describeAction), dryRun ? ["This was a dry run. Nothing was changed."] : next];
}

function describeDifference({ kind, subject, name, gained, lost }: SchemaDifference): string[] {
  const heading = `  ${kind.padEnd(7)} ${subject} ${name}`;
  if (kind !== "changed") return [heading];
  const details = [...lost.map((item) => `- ${item}`), ...gained.map((item) => `+ ${item}`)];
  return [
    heading,
    ...(details.length > 0 ? details : ["the columns have a new order"]).map((line) => `            ${line}`),
  ];
}
