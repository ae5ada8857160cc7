import fs from "node:fs";
import picocolors from "picocolors";
import type { Colors } from "picocolors/types.js";

/** All that a command knows of the process around it. Tests pass their own. */
export interface Terminal {
  readonly cwd: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly colors: Colors;
  /** Whether a person is there to answer questions. */
  readonly isInteractive: boolean;
  /** Writes results, as they are, to standard output. */
  out(text: string): void;
  /** Whether standard output goes to a file, where no terminal or runner reads it. */
  readonly writesToFile?: boolean;
  /** As `out`, for workflow commands, which `out` makes harmless under GitHub Actions. */
  outCommands?(text: string): void;
  /** Writes errors and remarks, as they are, to standard error. */
  err(text: string): void;
  /** Shows one line of progress in place of the last, on a terminal only. The next output clears it. */
  progress(text: string): void;
}

const CLEAR_LINE = "\r\x1b[K";

export function processTerminal(): Terminal {
  const { env, stdout } = process;
  const isTerminal = (stream: { isTTY?: boolean }): boolean => stream.isTTY === true && env["TERM"] !== "dumb";
  const forcesColor = !["", "0", "false"].includes(env["FORCE_COLOR"] ?? "");
  let showsProgress = false;
  const progress = (text: string): void => {
    if (!(text || showsProgress) || !isTerminal(process.stderr)) return;
    process.stderr.write(CLEAR_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    showsProgress = text !== "";
  };
  const write = (stream: NodeJS.WriteStream, text: string): void => {
    progress("");
    if (stream.listenerCount("error") === 0) stream.on("error", onWriteError);
    if (stream.writable) stream.write(text);
  };
  return {
    cwd: ".",
    env,
    colors: picocolors.createColors(!env["NO_COLOR"] && (forcesColor || isTerminal(stdout))),
    get isInteractive() {
      return isTerminal(stdout) && isTerminal(process.stdin);
    },
    get writesToFile() {
      return fs.fstatSync(stdout.fd).isFile();
    },
    out: (text) => write(stdout, text),
    err: (text) => write(process.stderr, text),
    progress,
  };
}

/** A reader that stops early, as `head` does, is no error, and must not cut short work on files. */
function onWriteError(this: NodeJS.WriteStream, error: NodeJS.ErrnoException): void {
  if (error.code === "EPIPE") return;
  if (this !== process.stderr) process.stderr.write(`The output could not be written: ${error.message}\n`);
  process.once("exit", () => (process.exitCode = 2));
}
