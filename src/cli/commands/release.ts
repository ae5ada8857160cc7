import type { Command } from "commander";
import { planRelease } from "../../release/release.js";
import { withExamples, type Context } from "../command.js";
import { defineReleaseCommand } from "../release-command.js";

export { joinGroups as prepareArguments } from "../release-command.js";

export function define(command: Command, context: Context): void {
  defineReleaseCommand(command, context, {
    plan: planRelease,
    formats: ["text", "json", "markdown"],
    idle: "Nothing to release.",
    done: "Released",
  })
    .option("--strict", "refuse notes with any finding, and not only those that cannot be folded in")
    .addHelpText("after", "\nWith no packs named, it releases those with notes and those that depend on them.");
  withExamples(
    command,
    "release --dry-run",
    "release --groups java,shared,-test",
    "release --format markdown > notes.md",
  );
}
