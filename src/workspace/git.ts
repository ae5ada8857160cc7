import { execFile, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { systemCode, UsageError } from "../findings/errors.js";
import { toWorkspacePath } from "./paths.js";

export interface GitResult {
  readonly status: number;
  readonly stdout: Buffer;
  readonly stderr: string;
}

// A repository's own config could name a program to run as the file monitor.
const SAFE_SETTINGS = ["-c", "core.fsmonitor=false"];

/** Runs git in the workspace root, never through a shell. Put `--end-of-options` before a ref that a user gave. */
export class Git {
  private readonly isIgnored = new Map<string, boolean>();

  constructor(private readonly root: string) {}

  /** Whether the root is in a repository, as far as can be told without starting git. */
  get inRepository(): boolean {
    return fs.existsSync(path.join(this.repositoryRoot, ".git"));
  }

  /** The root of the repository on this machine, or that of the workspace if it is in none. */
  get repositoryRoot(): string {
    for (let folder = this.root; ; folder = path.dirname(folder)) {
      if (fs.existsSync(path.join(folder, ".git"))) return folder;
      if (folder === path.dirname(folder)) return this.root;
    }
  }

  /** What goes before a workspace path to make it a path of the repository, as GitHub wants: nothing, or as `a/b/`. */
  get prefix(): string {
    const folder = toWorkspacePath(this.repositoryRoot, this.root);
    return folder === "." ? "" : `${folder}/`;
  }

  /** Runs git and gives whatever came of it. Throws a `UsageError` only if git cannot be started. */
  run(args: readonly string[], input?: string): GitResult {
    const { status, stdout, stderr, error } = spawnSync("git", [...SAFE_SETTINGS, ...args], { ...this.options, input });
    if (error && systemCode(error) !== "EPIPE") throw notStarted(error);
    return { status: status ?? 1, stdout, stderr: stderr.toString().trim() };
  }

  /** As `run`, while this process goes on with other work. With `yielding`, that work comes first for the processor. */
  start(args: readonly string[], { yielding = false } = {}): Promise<GitResult> {
    return new Promise((resolve, reject) => {
      const options = { ...this.options, encoding: "buffer" } as const;
      const { pid } = execFile("git", [...SAFE_SETTINGS, ...args], options, (error, stdout, stderr) => {
        if (error && systemCode(error)) reject(notStarted(error));
        else resolve({ status: error ? Number(error.code ?? 1) : 0, stdout, stderr: stderr.toString().trim() });
      });
      if (yielding && pid !== undefined) lowerPriority(pid);
    });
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
    const unknown = files.filter((file) => !this.isIgnored.has(file));
    const ignored = new Set(ask(unknown.length > 0 ? ask([".", ...unknown], "--no-index") : []));
    for (const file of unknown) this.isIgnored.set(file, ignored.has(file) && !ignored.has("."));
    return new Set(files.filter((file) => this.isIgnored.get(file)));
  }

  private get options() {
    const env = { ...process.env, GIT_OPTIONAL_LOCKS: "0", GIT_TERMINAL_PROMPT: "0", LC_ALL: "C" };
    return { cwd: this.root, env, maxBuffer: Infinity };
  }
}

/** What git printed. Throws a `UsageError` if it failed. */
export function gitOutput(git: Git, args: readonly string[], input?: string): Buffer {
  return outputOf(git, git.run(args, input));
}

export function outputOf(git: Git, { status, stdout, stderr }: GitResult): Buffer {
  if (status === 0) return stdout;
  if (git.inRepository) throw new UsageError(`git could not read the repository. It said:\n${stderr}`);
  throw new UsageError('This folder is not in a git repository. Run qlpress in a clone, or make one with "git init".');
}

/** The fields of git's `-z` output. */
export function splitNul(output: string): string[] {
  return output.split("\0").slice(0, -1);
}

function notStarted(error: unknown): UsageError {
  return new UsageError(`git could not be started (${systemCode(error)}). Install git, and put it on the PATH.`);
}

function lowerPriority(pid: number): void {
  try {
    os.setPriority(pid, os.constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has ended already, or runs at a lower priority than this.
  }
}
