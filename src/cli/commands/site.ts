import path from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import { Refusal, UsageError } from "../../findings/errors.js";
import { siteLocation, sitePath } from "../../site/base.js";
import type { RunningServer } from "../../site/serve/server.js";
import { count, printable } from "../../text/phrasing.js";
import { openWorkspace, type Workspace } from "../../workspace/workspace.js";
import { searchPathOption, withExamples, type Context } from "../command.js";
import { findingsAsText } from "../print-findings.js";
import { exitingOnStop, onStop } from "../signals.js";
import type { Terminal } from "../terminal.js";

interface Options {
  readonly outDir?: string;
  readonly base?: string;
  readonly url?: string;
  readonly searchPath?: string[];
  readonly port?: number;
}

const DEFAULT_OUT_DIR = "_site";

export function define(command: Command, context: Context): void {
  const outDir = new Option("--out-dir <dir>", `the site's folder (default: ${DEFAULT_OUT_DIR} in the workspace root)`);
  const base = new Option(
    "--base <path>",
    "the path that the site is served under (default: the path of the URL, or /)",
  );
  const url = new Option("--url <url>", "the site's public address, for its sitemap, feed and canonical links");
  const port = new Option("--port <number>", "the port to listen on (default: a free one)").argParser(parsePort);
  withExamples(command, "site dev", "site build --base /codeql/", "site preview");

  withExamples(command.command("build"), "site build", "site build --out-dir public --base /codeql/")
    .description("build the site as static files")
    .addOption(outDir)
    .addOption(base)
    .addOption(url)
    .addOption(searchPathOption())
    .action((options: Options) => build(context, options));
  withExamples(command.command("dev"), "site dev", "site dev --port 8080")
    .description("serve the site from its sources, and show each edit as it is saved")
    .addOption(base)
    .addOption(port)
    .action((options: Options) => dev(context, options));
  withExamples(command.command("preview"), "site preview", "site preview --out-dir public")
    .description("serve the site that was last built")
    .addOption(outDir)
    .addOption(port)
    .action((options: Options) => preview(context, options));
}

async function build({ cwd, terminal }: Context, options: Options): Promise<void> {
  const started = performance.now();
  const workspace = await openWorkspace(cwd, { searchPath: options.searchPath });
  const { env, progress } = terminal;
  const settings = { outDir: outDirOf(workspace, cwd, options), ...locationOf(workspace, options), env, progress };
  const { buildSite } = await import("../../site/build.js");
  const building = exitingOnStop(() => buildSite(workspace, settings));
  const { pages, reused, warnings, notices } = await building.catch((error: unknown) => {
    if (!(error instanceof Refusal)) throw error;
    terminal.err(findingsAsText(terminal, workspace, error.findings));
    throw new Refusal(error.message);
  });

  for (const notice of notices) remark(terminal, notice);
  if (warnings.length > 0)
    remark(terminal, `The sources have ${count(warnings.length, "warning")}; qlpress lint shows them.`);
  const seconds = ((performance.now() - started) / 1000).toFixed(1);
  const folder = path.relative(cwd, settings.outDir);
  const shown = folder === "" || folder.startsWith("..") ? settings.outDir : folder;
  terminal.out(
    `Built ${count(pages, "page")} in ${shown} (${seconds} s${reused > 0 ? `, ${reused} from the cache` : ""}).\n`,
  );
}

async function dev({ cwd, terminal }: Context, options: Options): Promise<void> {
  const workspace = await openWorkspace(cwd);
  const settings = { base: locationOf(workspace, options).base, port: options.port, env: terminal.env };
  const { startDevServer } = await import("../../site/serve/dev.js");
  terminal.progress("Reading the workspace");
  const say = (text: string) => remark(terminal, text);
  serve(terminal, await exitingOnStop(() => startDevServer(workspace, { ...settings, say })));
}

async function preview({ cwd, terminal }: Context, options: Options): Promise<void> {
  const folder = outDirOf(await openWorkspace(cwd), cwd, options);
  const { readBuildRecord } = await import("../../site/output/record.js");
  const record = readBuildRecord(folder);
  if (!record) throw new UsageError(`There is no built site in ${folder}. Run qlpress site build first.`);
  const { startServer } = await import("../../site/serve/server.js");
  serve(terminal, await startServer({ folder, base: sitePath(record.base), port: options.port }));
}

/** The server keeps the process running. A stop does not wait for work under way, such as a search index. */
function serve(terminal: Terminal, { url }: RunningServer): void {
  onStop(() => process.exit(0));
  terminal.out(`The site is at ${terminal.colors.cyan(url)}\nPress Ctrl+C to stop.\n`);
}

/** The default is in the workspace, where a link could lead anywhere, so it is looked up as workspace files are. */
function outDirOf({ files }: Workspace, cwd: string, { outDir }: Options): string {
  return outDir === undefined ? files.absolute(DEFAULT_OUT_DIR) : path.resolve(cwd, outDir);
}

/** A flag overrides config. So the path of `--url` comes before the base in config. */
function locationOf({ config: { site } }: Workspace, { base, url }: Options) {
  const location = url === undefined ? { base: site?.base, url: site?.url } : { url };
  return siteLocation(base === undefined ? location : { ...location, base });
}

function remark(terminal: Terminal, text: string): void {
  terminal.err(`${text.split("\n").map(printable).join("\n")}\n`);
}

function parsePort(value: string): number {
  if (!/^\d{1,5}$/.test(value) || Number(value) > 65535) throw new InvalidArgumentError("Give a number up to 65535.");
  return Number(value);
}
