import { Option, type Command } from "commander";
import { diffAsMarkdown, diffAsText } from "../../changes/describe.js";
import { diff, type DiffOptions } from "../../changes/diff.js";
import { jsonText } from "../../findings/report/json.js";
import { searchPathOption, withExamples, type Context } from "../command.js";

interface Options extends DiffOptions {
  readonly format: "text" | "markdown" | "json";
}

export function define(command: Command, { cwd, terminal }: Context): void {
  withExamples(command, "diff --base main", "diff java/ql/lib --base v1.4.0 --head v1.5.0 --format markdown")
    .argument("[pack]", "one pack, by name or folder (default: all packs)")
    .option(
      "--base <ref>",
      "the older revision; without --head, where the branch left it (default: the default branch)",
    )
    .option("--head <ref>", "the newer revision (default: the working tree)")
    .addOption(searchPathOption())
    .addOption(
      new Option("--format <format>", "how to print the changes").choices(["text", "markdown", "json"]).default("text"),
    )
    .action(async (pack: string | undefined, { format, ...options }: Options) => {
      const result = await diff({ ...options, cwd, pack });
      if (format === "json") return terminal.out(jsonText(result));
      const text = format === "markdown" ? diffAsMarkdown(result) : diffAsText(result, terminal.colors);
      terminal.out(text || "No public name, query or suite has changed.\n");
    });
}
