import path from "node:path";
import { Option, type Command } from "commander";
import { fails } from "../../findings/finding.js";
import { GUIDE_FORMATS, renderGuides, type RenderOptions } from "../../guides/render/render.js";
import { existingPath } from "../../lint/scope.js";
import { realLocation } from "../../workspace/root.js";
import { openWorkspace } from "../../workspace/workspace.js";
import { withExamples, type Context } from "../command.js";

export function define(command: Command, context: Context): void {
  const examples = ["guides render docs/index.rst", "guides render --format html --output build/guides"];
  withExamples(command, ...examples);
  withExamples(command.command("render"), ...examples)
    .description("render the body of each guide as Markdown or HTML")
    .argument("[path...]", "pages, and folders of pages (default: all)")
    .addOption(new Option("--format <format>", "what to write").choices(GUIDE_FORMATS).default("markdown"))
    .option("-o, --output <dir>", "the folder to write the pages and their images to (default: standard output)")
    .action((paths: string[], options: RenderOptions) => render(context, paths, options));
}

async function render(context: Context, given: string[], { format, output }: RenderOptions): Promise<void> {
  const { cwd, terminal } = context;
  const workspace = await openWorkspace(cwd);
  const paths = given.map((each) => existingPath(workspace, each, cwd));
  const { text, findings } = await renderGuides(workspace, paths, {
    format,
    output: output && path.resolve(realLocation(cwd), output),
  });
  terminal.out(text);
  if (findings.length > 0)
    terminal.err((await import("../print-findings.js")).findingsAsText(terminal, workspace, findings));
  if (fails(findings)) context.fail();
}
