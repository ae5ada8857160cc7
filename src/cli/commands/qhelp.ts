import path from "node:path";
import { Option, type Command } from "commander";
import { fails } from "../../findings/finding.js";
import { existingPath } from "../../lint/scope.js";
import { RENDER_FORMATS, renderHelp, type RenderOptions } from "../../qhelp/render/render.js";
import { outsidePacksNotice } from "../../queries/report.js";
import { realLocation } from "../../workspace/root.js";
import { openWorkspace } from "../../workspace/workspace.js";
import { withExamples, type Context } from "../command.js";
import type { PreviewFlags } from "./qhelp-preview.js";

export function define(command: Command, context: Context): void {
  withExamples(command, "qhelp render Security/ZipSlip.qhelp", "qhelp preview --base main");

  withExamples(
    command.command("render"),
    "qhelp render Security/ZipSlip.qhelp",
    "qhelp render --output help java/ql/src",
    "qhelp render --format sarif-latest --output help.sarif java/ql/src",
  )
    .description("render help as Markdown, HTML or SARIF")
    .argument("<input...>", ".qhelp, .md or .ql files, .qls suites, and folders to search for queries with help")
    .addOption(new Option("--format <format>", "what to write").choices(RENDER_FORMATS).default("markdown"))
    .option("-o, --output <path>", "the folder or file to write, or - for standard output (the default)")
    .addOption(
      new Option("--warnings <mode>", "how to treat warnings").choices(["hide", "show", "error"]).default("show"),
    )
    .option("--compat", "write the same bytes as `codeql generate query-help`")
    .option("--no-sarif-minify", "indent SARIF")
    .action((inputs: string[], options: RenderOptions) => render(context, inputs, options));

  withExamples(
    command.command("preview"),
    "qhelp preview --base main --diff",
    "qhelp preview --post --body-file preview.md",
  )
    .description("print or post a pull-request comment that shows the help which a branch affects")
    .option("--base <ref>", "the branch to compare with (default: the pull request's base, or the remote's default)")
    .option("--diff", "add the difference between the old and new rendering")
    .option("--post", "create or update the comment on the pull request, with GITHUB_TOKEN")
    .addOption(
      new Option("--body-file <file>", "post a comment that an earlier run printed").conflicts(["base", "diff"]),
    )
    .option("--author <login>", "the login that the token comments as, if it is a GitHub App's")
    .action(async (flags: PreviewFlags) => (await import("./qhelp-preview.js")).preview(context, flags));
}

async function render(context: Context, inputs: string[], options: RenderOptions): Promise<void> {
  const { cwd, terminal } = context;
  const workspace = await openWorkspace(cwd);
  const paths = inputs.map((input) => existingPath(workspace, input, cwd));
  const named = options.output === "-" ? undefined : options.output;
  const output = named && path.resolve(realLocation(cwd), named) + (/[/\\]$/.test(named) ? path.sep : "");
  const { text, findings, outsidePacks } = await renderHelp(workspace, paths, { ...options, output });
  terminal.out(text);
  terminal.err(outsidePacksNotice(outsidePacks));
  if (findings.length > 0)
    terminal.err((await import("../print-findings.js")).findingsAsText(terminal, workspace, findings));
  if (fails(findings)) context.fail();
}
