import { Option, type Command } from "commander";
import { LEVELS } from "../../notes/index.js";
import { planRelease } from "../../changes/plan-release.js";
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
    .option("--tag", "tag the commit of --commit")
    .option("--to <version>", "release this version, with or without notes")
    .addOption(new Option("--bump <level>", "raise the version this far, with or without notes").choices(LEVELS))
    .option("--date <date>", "the date for a changelog whose headings have one, as YYYY-MM-DD (default: today)")
    .option("--strict", "refuse if a note has any finding, even one that does not prevent its release")
    .addHelpText("after", "\nWith no packs named, it releases those with notes and those that depend on them.");
  withExamples(
    command,
    "release --dry-run",
    "release --bump minor --commit --tag",
    "release --groups java,shared,-test",
    "release --format markdown > notes.md",
  );
}
