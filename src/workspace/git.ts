import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { systemCode, UsageError } from "../findings/errors.js";

export interface GitResult {
  readonly status: number;
  readonly stdout: Buffer;
  readonly stderr: string;
}

// A repository's own config could name a program to run as the file monitor.
const SAFE_SETTINGS = ["-c", "core.fsmonitor=false"];

/** Runs git in the workspace root, never through a shell. Put `--end-of-options` before a ref that a user gave. */
export class Git {
  constructor(private readonly root: string) {}

  /** Whether the root is in a repository, as far as can be told without starting git. */
  get inRepository(): boolean {
    for (let folder = this.root; ; folder = path.dirname(folder)) {
      if (fs.existsSync(path.join(folder, ".git"))) return true;
      if (folder === path.dirname(folder)) return false;
    }
  }

  /** Runs git and gives whatever came of it. Throws a `UsageError` only if git cannot be started. */
  run(args: readonly string[], input?: string): GitResult {
    const { status, stdout, stderr, error } = spawnSync("git", [...SAFE_SETTINGS, ...args], {
      cwd: this.root,
      input,
      maxBuffer: Infinity,
      env: { ...process.env, GIT_OPTIONAL_LOCKS: "0", GIT_TERMINAL_PROMPT: "0", LC_ALL: "C" },
    });
    if (error && systemCode(error) !== "EPIPE") {
      throw new UsageError(`git could not be started (${systemCode(error)}). Install git, and put it on the PATH.`);
    }
    return { status: status ?? 1, stdout, stderr: stderr.toString().trim() };
  }

  /** What git printed, or undefined if it failed, is not installed, or has no repository here. */
  tryText(args: readonly string[], input?: string): string | undefined {
    if (!this.inRepository) return undefined;
    try {
      const { status, stdout } = this.run(args, input);
      return status === 0 ? stdout.toString() : undefined;
    } catch (error) {
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  }

  /** Those of `files` that git ignores. None, in a root that is itself ignored: the repository is not its own then. */
  ignored(files: readonly string[]): Set<string> {
    const ask = (paths: readonly string[], ...flags: string[]): string[] => {
      const input = paths.map((file) => `./${file}\0`).join("");
      const output = input && this.tryText(["check-ignore", "-z", "--stdin", ...flags], input);
      return splitNul(output ?? "").map((file) => file.slice("./".length));
    };
    // Only the index can tell that a file is tracked all the same, but it takes ten times as long to ask.
    const ignored = new Set(ask(files.length > 0 ? ask([".", ...files], "--no-index") : []));
    return ignored.has(".") ? new Set() : ignored;
  }
}

/** The fields of git's `-z` output. */
export function splitNul(output: string): string[] {
  return output.split("\0").slice(0, -1);
}
