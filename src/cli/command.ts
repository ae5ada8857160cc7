import { InvalidArgumentError, type Command } from "commander";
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
