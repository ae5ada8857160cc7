import fs from "node:fs";
import { Option, type Command } from "commander";
import { textReport } from "../../findings/report/text.js";
import { publish } from "../../github/publish.js";
import { keepReleasePr, type ReleasePrResult, type VersionChoice } from "../../github/release-pr.js";
import { LEVELS } from "../../notes/index.js";
import { planAsTable } from "../../release/plan-table.js";
import { printable } from "../../text/phrasing.js";
import { openWorkspace } from "../../workspace/workspace.js";
import { withExamples, type Context } from "../command.js";
import type { Terminal } from "../terminal.js";

const OUTCOMES: Record<ReleasePrResult["outcome"], string> = {
  opened: "Opened the release pull request.",
  updated: "Updated the release pull request.",
  unchanged: "The release pull request is up to date.",
  closed: "There is nothing to release, so the release pull request was closed.",
  "not needed": "There is nothing to release.",
  "edited by hand":
    "The release pull request has someone's own commits, so it was not changed. Merge it, or close it to get a new one.",
  outdated: "This commit is not the latest of its branch on the remote, so nothing was changed.",
};

export function define(command: Command, context: Context): void {
  withExamples(command, "github release-pr", "github publish --dry-run");

  withExamples(command.command("release-pr"), "github release-pr", "github release-pr --bump minor")
    .description("keep one pull request open with the pending release")
    .addOption(new Option("--to <version>", "release this version, with or without notes").conflicts("bump"))
    .addOption(new Option("--bump <level>", "raise the version this far, with or without notes").choices(LEVELS))
    .action((choice: VersionChoice) => runReleasePr(context, choice));

  withExamples(command.command("publish"), "github publish --dry-run")
    .description("make the tag and the GitHub release of each version that has none")
    .option("--dry-run", "print what would be made, and make nothing")
    .action(({ dryRun }: { dryRun?: boolean }) => runPublish(context, dryRun));
}

async function runReleasePr({ cwd, terminal }: Context, choice: VersionChoice): Promise<void> {
  const { outcome, pullRequest, plan } = await keepReleasePr(await openWorkspace(cwd), terminal.env, choice);
  if (plan?.packs.length) terminal.out(`${planAsTable(plan.packs, terminal.colors)}\n`);
  terminal.err(textReport(plan?.warnings ?? [], { colors: terminal.colors, lineOf: () => undefined }));
  for (const notice of plan?.notices ?? []) terminal.err(`${printable(notice)}\n`);
  terminal.out(`${OUTCOMES[outcome]}\n${pullRequest ? `${printable(pullRequest.html_url)}\n` : ""}`);
  setOutput(terminal, "pull-request", outcome === "closed" ? "" : String(pullRequest?.number ?? ""));
}

async function runPublish({ cwd, terminal }: Context, dryRun: boolean | undefined): Promise<void> {
  let steps = 0;
  const packs = await publish(await openWorkspace(cwd), terminal.env, {
    dryRun,
    onStep({ kind, tag }) {
      steps++;
      terminal.out(`${dryRun ? "Would make" : "Made"} the ${kind} ${printable(tag)}.\n`);
    },
  });
  if (steps === 0) terminal.out("No version lacks a tag or a release.\n");
  if (!dryRun) setOutput(terminal, "packs", JSON.stringify(packs));
}

/** Sets an output of the workflow's step. The value must be one line. */
function setOutput({ env }: Terminal, name: string, value: string): void {
  if (env["GITHUB_OUTPUT"]) fs.appendFileSync(env["GITHUB_OUTPUT"], `${name}=${value}\n`);
}
