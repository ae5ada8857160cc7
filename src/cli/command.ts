import path from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import { series } from "../text/phrasing.js";
import type { Terminal } from "./terminal.js";

/** What a command's action works with. */
export interface Context {
  readonly terminal: Terminal;
  /** The absolute path of the folder to run in, after `-C`. */
  readonly cwd: string;
  /** Makes the exit status 1: there is an error in the user's files. */
  fail(): void;
}

/** A file in `commands/`. */
export interface CommandModule {
  /** Declares the arguments, options, subcommands and actions of `command`. */
  define(command: Command, context: Context): void;
  /** Rewrites arguments that commander could not parse as they were typed. */
  prepareArguments?(args: readonly string[]): string[];
}

/** Ends a command's help with examples, each given without the leading `qlpress`. */
export function withExamples(command: Command, ...examples: string[]): Command {
  const lines = examples.map((example) => `  qlpress ${example}`);
  return command.addHelpText("after", `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.join("\n")}`);
}

/** A parser for an option that takes a comma-separated list and may be repeated. */
export function listOf<T extends string>(choices?: readonly T[]): (value: string, earlier?: T[]) => T[] {
  return (value, earlier = []) => {
    const items = value.split(/[\s,]+/).filter(Boolean) as T[];
    if (items.length === 0 || (choices && items.some((item) => !choices.includes(item)))) {
      throw new InvalidArgumentError(choices ? `Choose from ${series(choices, "and")}.` : "The list is empty.");
    }
    return [...earlier, ...items];
  };
}

/** A parser for an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** As for the CodeQL CLI, one value can be a list in the form of `PATH`. */
export function searchPathOption(): Option {
  const parse = (value: string, earlier: string[] = []) => [...earlier, ...value.split(path.delimiter).filter(Boolean)];
  const description = "a folder of packs that the workspace depends on; may be repeated";
  return new Option("--search-path <dir>", description).argParser(parse);
}
