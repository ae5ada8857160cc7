import type { Command } from "commander";
import { planInit, type InitOptions } from "../../init/plan.js";
import { printable } from "../../text/phrasing.js";
import { applyPlan, describeAction } from "../../workspace/plan.js";
import { openWorkspace } from "../../workspace/workspace.js";
import { withExamples, type Context } from "../command.js";

interface Options extends InitOptions {
  readonly dryRun?: boolean;
}

export function define(command: Command, context: Context): void {
  withExamples(command, "init", "init --release --pages", "init --action OWNER/REPOSITORY@REF")
    .option(
      "--action <address>",
      "where workflows find the action: OWNER/REPOSITORY@REF, or the ./FOLDER to copy it to",
    )
    .option("--pages", "add a workflow that publishes the site on GitHub Pages")
    .option("--release", "add a workflow that keeps a release pull request open, and publishes what is merged")
    .option("--previews", "add the workflows that preview query help (default, unless every pack is an npm package)")
    .option("--no-previews", "leave those workflows out")
    .option("--enterprise-server", "write the workflows for GitHub Enterprise Server")
    .option("--dry-run", "print what would be added, and add nothing")
    .action(async ({ dryRun, ...options }: Options) => {
      const { files, actions, kept, observations, advice } = await planInit(await openWorkspace(context.cwd), options);
      if (!dryRun) applyPlan(files, actions);

      const listing = [...kept.map((file) => `keep   ${file}`), ...actions.map(describeAction)].map(printable);
      const outcome = dryRun
        ? "Nothing was written."
        : "Commit and push these files to have every pull request checked.";
      const seen = observations.map((sentence) => `\n  ${printable(sentence)}`).join("");
      const paragraphs = [
        seen && `The settings in the new config follow what init saw:${seen}`,
        listing.join("\n"),
        ...advice,
        actions.length > 0 ? outcome : "There is nothing to add.",
      ];
      context.terminal.out(`${paragraphs.filter(Boolean).join("\n\n")}\n`);
    });
}
