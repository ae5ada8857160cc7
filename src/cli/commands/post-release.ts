import type { Command } from "commander";
import { planPostRelease } from "../../release/release.js";
import { withExamples, type Context } from "../command.js";
import { defineReleaseCommand } from "../release-command.js";

export { joinGroups as prepareArguments } from "../release-command.js";

export function define(command: Command, context: Context): void {
  defineReleaseCommand(command, context, {
    plan: planPostRelease,
    formats: ["text", "json"],
    idle: "Nothing to do: no pack is at a released version.",
    done: "Set a development version for",
  }).addHelpText("after", "\nWith no packs named, it takes every pack whose version is its last release.");
  withExamples(command, "post-release", "post-release --groups java,-test --dry-run");
}
