import { Option, type Command } from "commander";
import { textReport } from "../findings/report/text.js";
import { planAsJson, planAsMarkdown } from "../release/describe-plan.js";
import { planAsTable } from "../release/plan-table.js";
import type { ReleaseOptions } from "../release/plan-release.js";
import type { ReleasePlan } from "../release/plan.js";
import { transact } from "../release/transaction.js";
import { count, printable } from "../text/phrasing.js";
import { describeAction } from "../workspace/plan.js";
import { findRoot } from "../workspace/root.js";
import { listOf, type Context } from "./command.js";
import type { Terminal } from "./terminal.js";

/** What `release` and `post-release` do not share. */
interface ReleaseCommand {
  plan(options: ReleaseOptions): Promise<ReleasePlan>;
  readonly formats: readonly Format[];
  /** What is said when there is nothing to do. */
  readonly idle: string;
  /** What was done to the packs, as in "Released". */
  readonly done: string;
}

type Format = "text" | "json" | "markdown";

interface Options extends ReleaseOptions {
  readonly dryRun?: boolean;
  readonly format: Format;
}

export function defineReleaseCommand(command: Command, context: Context, kind: ReleaseCommand): Command {
  return command
    .argument("[pack...]", "packs, by name or folder")
    .option("--groups <groups>", "the packs in any of these groups, and in none written with -", listOf())
    .option("--all", "every pack that has a version")
    .option("--commit", "commit the changed files, and no others")
    .option("--dry-run", "print the plan and change nothing")
    .addOption(new Option("--format <format>", "how to print the plan").choices(kind.formats).default("text"))
    .action(async (packs: string[], options: Options) => {
      const { cwd, terminal } = context;
      const makePlan = (): Promise<ReleasePlan> => kind.plan({ ...options, cwd, packs });
      const plan = await (options.dryRun ? makePlan() : transact(findRoot(cwd), makePlan));

      if (options.format === "json") return terminal.out(planAsJson(plan, options.dryRun ?? false));
      terminal.err(textReport(plan.warnings, { colors: terminal.colors, lineOf: () => undefined }));
      for (const notice of plan.notices ?? []) terminal.err(`${printable(notice)}\n`);
      if (options.format === "text") printPlan(terminal, plan, kind, options.dryRun ?? false);
      else if (plan.packs.length > 0) terminal.out(planAsMarkdown(plan));
      else terminal.err(`${kind.idle}\n`);
    });
}

function printPlan(terminal: Terminal, plan: ReleasePlan, { idle, done }: ReleaseCommand, dryRun: boolean): void {
  if (plan.packs.length === 0) return terminal.out(`${idle}\n`);
  const packs = count(plan.packs.length, "pack");
  terminal.out(`${planAsTable(plan.packs, terminal.colors)}\n`);
  const gitSteps = plan.git ? [`commit ${plan.git.message}`, ...plan.git.tags.map((tag) => `tag    ${tag}`)] : [];
  if (dryRun) {
    const what = plan.resumed ? `would finish an interrupted ${plan.command}` : `is the plan for ${packs}`;
    terminal.out([...plan.actions.map(describeAction), ...gitSteps].map((step) => `${printable(step)}\n`).join(""));
    terminal.out(`\nThat ${what}. Nothing was changed.\n`);
  } else {
    if (gitSteps.length > 0) terminal.out(`${gitSteps.map(printable).join("\n")}\n\n`);
    terminal.out(plan.resumed ? `Finished the interrupted ${plan.command} of ${packs}.\n` : `${done} ${packs}.\n`);
  }
}

/** Joins `--groups a,b -c,-d`, which the CodeQL CLI takes, into one value. */
export function joinGroups(args: readonly string[]): string[] {
  const joined: string[] = [];
  for (const arg of args) {
    const followsGroups = joined.at(-2) === "--groups" || joined.at(-1)?.startsWith("--groups=");
    if (followsGroups && /^-[^-]/.test(arg) && !/^-(C|[hV]$)/.test(arg)) joined.push(`${joined.pop()},${arg}`);
    else joined.push(arg);
  }
  return joined;
}
