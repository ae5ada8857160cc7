import path from "node:path";
import { Command, CommanderError } from "commander";
import { describeSystemError, Refusal, systemCode, UsageError } from "../findings/errors.js";
import { asLogText, withoutWorkflowCommands } from "../findings/report/github.js";
import { textReport } from "../findings/report/text.js";
import { InputFault } from "../text/input-fault.js";
import { printable } from "../text/phrasing.js";
import { packageVersion } from "../findings/installation.js";
import { withExamples, type Context } from "./command.js";
import { COMMANDS } from "./commands.js";
import type { Terminal } from "./terminal.js";

/** Runs qlpress with the arguments after its name, and gives the exit status. */
export async function run(args: readonly string[], given: Terminal): Promise<number> {
  const terminal = given.env["GITHUB_ACTIONS"] === "true" ? withSafeLog(given) : given;
  let status = 0;
  const program = createProgram(terminal);
  const context: Context = {
    terminal,
    get cwd() {
      return path.resolve(terminal.cwd, program.opts<{ C?: string }>().C ?? ".");
    },
    fail: () => (status = 1),
  };

  try {
    const chosen = args.find((arg, index) => Object.hasOwn(COMMANDS, arg) && args[index - 1] !== "-C");
    let prepared = args.length > 0 ? args : ["--help"];
    for (const [name, { summary, load }] of Object.entries(COMMANDS)) {
      const command = program.command(name).description(summary);
      if (name !== chosen) continue;
      const module = await load();
      module.define(command, context);
      prepared = module.prepareArguments?.(args) ?? args;
    }
    await program.parseAsync(prepared, { from: "user" });
    return status;
  } catch (error) {
    return reportError(error, terminal);
  } finally {
    terminal.progress("");
  }
}

/** A runner obeys commands on both streams, and both carry users' text. */
function withSafeLog(terminal: Terminal): Terminal {
  return {
    ...terminal,
    out: (text) => terminal.out(terminal.writesToFile ? text : withoutWorkflowCommands(text)),
    outCommands: terminal.out,
    err: (text) => terminal.err(asLogText(text)),
  };
}

function createProgram(terminal: Terminal): Command {
  const program = new Command("qlpress")
    .description("Change notes, releases, query help and documentation for repositories of CodeQL packs.")
    .option("-C <dir>", "run as if started in this folder")
    .version(packageVersion())
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({ writeOut: terminal.out, writeErr: terminal.err })
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();
  return withExamples(program, "lint", "release --dry-run", "site dev");
}

/** Prints why a command stopped, and gives its exit status. Only a bug in qlpress gets a stack trace. */
function reportError(error: unknown, terminal: Terminal): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
  const say = (message: string): void => {
    terminal.err(`${terminal.colors.red("error:")} ${message.split("\n").map(printable).join("\n")}\n`);
  };
  if (error instanceof Refusal) {
    terminal.err(textReport(error.findings, { colors: terminal.colors, lineOf: () => undefined }));
    say(error.message);
    return 1;
  }
  if (error instanceof InputFault) {
    say(`${error.file}:${error.line}:${error.column}: ${error.message}`);
    return 1;
  }
  if (error instanceof UsageError) say(error.message);
  else if (error instanceof Error && systemCode(error)) say(describeSystemError(error));
  else say(`qlpress has a bug. Please report it with this trace.\n${error instanceof Error ? error.stack : error}`);
  return 2;
}
