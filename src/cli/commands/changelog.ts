import { Option, type Command } from "commander";
import { historyOf } from "../../changelogs/history.js";
import { namedPacks, versionedPacks } from "../../release/select.js";
import { planSync, SIDES, type Side } from "../../changelogs/sync.js";
import { count, printable } from "../../text/phrasing.js";
import { applyPlan, describeAction } from "../../workspace/plan.js";
import { openWorkspace } from "../../workspace/workspace.js";
import { withExamples, type Context } from "../command.js";

export function define(command: Command, context: Context): void {
  const sync = command
    .command("sync")
    .description("copy CHANGELOG.md to change-notes/released/, or the other way")
    .argument("[pack...]", "packs, by name or folder (default: all)")
    .addOption(new Option("--from <side>", "the side that is right").choices(SIDES).makeOptionMandatory())
    .option("--dry-run", "list the files and change nothing")
    .action(async (names: string[], { from, dryRun }: { from: Side; dryRun?: boolean }) => {
      const { cwd, terminal } = context;
      const workspace = await openWorkspace(cwd);
      const packs = (await namedPacks(workspace, { cwd, packs: names })) ?? (await versionedPacks(workspace));
      const actions = packs.flatMap((pack) => planSync(historyOf(workspace, pack), from));
      if (actions.length === 0) return terminal.out(`Nothing to copy from the ${from}.\n`);

      if (!dryRun) applyPlan(workspace.files, actions);
      terminal.out(actions.map((action) => `${printable(describeAction(action))}\n`).join(""));
      terminal.out(`\n${dryRun ? "That would write" : "Wrote"} ${count(actions.length, "file")}.\n`);
    });
  for (const each of [command, sync]) withExamples(each, "changelog sync --from changelog --dry-run");
}
