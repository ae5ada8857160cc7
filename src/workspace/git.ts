import { execFile, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { systemCode, UsageError } from "../findings/errors.js";
import { environmentFor, findRepository, type Repository } from "./git-environment.js";
import { foldersAbove, toWorkspacePath } from "./paths.js";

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
  private knownShallow: boolean | undefined;

  /** With `null` for the repository, the root counts as a plain folder. */
  constructor(
    readonly root: string,
    private readonly repository: Repository | null = findRepository(root) ?? null,
  ) {}

  /** Whether the root is in a repository, as far as can be told without starting git. */
  get inRepository(): boolean {
    return this.repository !== null;
  }

  /** The root of the repository on this machine, or that of the workspace if it is in none. */
  get repositoryRoot(): string {
    return this.repository?.top ?? this.root;
  }

  /** What goes before a workspace path to make it a path of the repository, as GitHub wants: nothing, or as `a/b/`. */
  get prefix(): string {
    const folder = toWorkspacePath(this.repositoryRoot, this.root);
    return folder === "." ? "" : `${folder}/`;
  }

  /** Whether this is a shallow clone, which lacks older commits. */
  get isShallow(): boolean {
    return (this.knownShallow ??= this.tryText(["rev-parse", "--is-shallow-repository"])?.trim() === "true");
  }

  /** Runs git and gives whatever came of it. Throws a `UsageError` only if git cannot be started. */
  run(args: readonly string[], input?: string): GitResult {
    const { status, stdout, stderr, error } = spawnSync("git", [...SAFE_SETTINGS, ...args], { ...this.options, input });
    if (error && systemCode(error) !== "EPIPE") throw notStarted(error);
    return { status: status ?? 1, stdout, stderr: stderr.toString().trim() };
  }

  /** As `run`, while this process goes on with other work. */
  start(args: readonly string[]): Promise<GitResult> {
    return new Promise((resolve, reject) => {
      const options = { ...this.options, encoding: "buffer" } as const;
      execFile("git", [...SAFE_SETTINGS, ...args], options, (error, stdout, stderr) => {
        if (error && systemCode(error)) reject(notStarted(error));
        else resolve({ status: error ? Number(error.code ?? 1) : 0, stdout, stderr: stderr.toString().trim() });
      });
    });
  }

  /** As `run`, but undefined if there is no repository here, or git is not installed. */
  runIfAvailable(args: readonly string[], input?: string): GitResult | undefined {
    try {
      return this.inRepository ? this.run(args, input) : undefined;
    } catch (error) {
      if (error instanceof UsageError) return undefined;
      throw error;
    }
  }

  /**
   * What git printed, or undefined if it has no answer, is not installed, or has no repository here. Throws a
   * `UsageError` if git refuses to work in the repository.
   */
  tryText(args: readonly string[], input?: string): string | undefined {
    const result = this.runIfAvailable(args, input);
    if (result?.status === 0) return result.stdout.toString();
    if (result) this.expectUsable();
    return undefined;
  }

  /** Throws a `UsageError` if there is a repository here, but git is not installed or refuses to work in it. */
  expectUsable(): void {
    if (this.inRepository) gitOutput(this, ["rev-parse", "--git-dir"]);
  }

  /** Those of `files` that git ignores. None, in a root that is itself ignored: the repository is not its own then. */
  ignored(files: readonly string[]): Set<string> {
    const unknown = files.filter((file) => !this.isIgnored.has(file));
    const matched = this.matchedByIgnoreRules(unknown.length > 0 ? [".", ...unknown] : []);
    const tracked = matched.size > 0 ? splitNul(gitOutput(this, ["ls-files", "-z"]).toString()) : [];
    for (const file of tracked) for (const each of [file, ...foldersAbove(file)]) matched.delete(each);
    for (const file of unknown) this.isIgnored.set(file, matched.has(file) && !matched.has("."));
    return new Set(files.filter((file) => this.isIgnored.get(file)));
  }

  /** Git answers for no path at all if one is behind a symbolic link, or is in a submodule that the index knows. */
  private matchedByIgnoreRules(files: readonly string[]): Set<string> {
    const folders = new Set(files.flatMap(foldersAbove));
    const links = [...folders].filter((folder) => isLink(path.join(this.root, folder)));
    const direct = files.filter((file) => !links.some((link) => file.startsWith(`${link}/`)));
    const input = direct.map((file) => `./${file}\0`).join("");
    const result = input && this.runIfAvailable(["check-ignore", "-z", "--stdin", "--no-index"], input);
    if (!result || result.status === 1) return new Set();
    return new Set(splitNul(outputOf(this, result).toString()).map((file) => file.slice("./".length)));
  }

  private get options() {
    return { cwd: this.root, env: environmentFor(this.repository), maxBuffer: Infinity };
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

function isLink(absolute: string): boolean {
  try {
    return fs.lstatSync(absolute).isSymbolicLink();
  } catch {
    return false;
  }
}

function notStarted(error: unknown): UsageError {
  return new UsageError(`git could not be started (${systemCode(error)}). Install git, and put it on the PATH.`);
}
