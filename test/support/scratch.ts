import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import picocolors from "picocolors";
import { onTestFinished } from "vitest";
import { run } from "../../src/cli/run.js";
import type { Finding } from "../../src/findings/finding.js";
import { openWorkspace } from "../../src/workspace/workspace.js";

export const PROJECT = path.resolve(import.meta.dirname, "../..");
export const BUILT_CLI = path.join(PROJECT, "dist/cli/qlpress.js");

type Files = Record<string, string | Uint8Array>;

/** A workspace in a temporary folder. Its parent folder is private too, for files "outside the workspace". */
export class Scratch {
  readonly outside = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "qlpress-test-")));
  readonly root = path.join(this.outside, "workspace");
  /** Variables that commands see, beside the process's own. */
  env: Record<string, string | undefined> = {};

  constructor(files: Files = {}) {
    fs.mkdirSync(this.root);
    this.write(files);
  }

  path(file: string) {
    return path.join(this.root, file);
  }

  write(files: Files) {
    for (const [file, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
      fs.writeFileSync(this.path(file), content);
    }
    return this;
  }

  read(file: string) {
    return fs.readFileSync(this.path(file), "utf8");
  }

  /** Every file but git's own, by path. */
  tree(encoding: BufferEncoding = "utf8"): Record<string, string> {
    const files = fs.readdirSync(this.root, { recursive: true, encoding: "utf8" });
    const kept = files.filter((file) => !/^\.git([/\\]|$)/.test(file) && fs.lstatSync(this.path(file)).isFile());
    return Object.fromEntries(
      kept.map((file) => [file.replaceAll(path.sep, "/"), fs.readFileSync(this.path(file), encoding)]),
    );
  }

  git(...args: string[]) {
    return execFileSync("git", args, { cwd: this.root, encoding: "utf8", stdio: "pipe" }).trim();
  }

  /** Commits everything, in a new repository on branch main if there is none, and gives the commit's id. */
  commit(message = "Change") {
    if (!fs.existsSync(this.path(".git"))) this.git("init", "--quiet", "--initial-branch=main");
    this.git("add", "--all");
    this.git("commit", "--quiet", "--allow-empty", "--message", message);
    return this.git("rev-parse", "HEAD");
  }

  open() {
    return openWorkspace(this.root);
  }

  /** Runs the CLI in this process, which is quick and counts for coverage. */
  async run(...args: string[]) {
    const output = { stdout: "", stderr: "" };
    const status = await run(args, {
      cwd: this.root,
      env: { ...process.env, ...this.env },
      colors: picocolors.createColors(false),
      isInteractive: false,
      out: (text) => (output.stdout += text),
      err: (text) => (output.stderr += text),
      progress: () => {},
    });
    return { status, ...output };
  }

  /** Runs the built CLI as a process of its own. */
  spawn(...args: string[]) {
    const env = { ...process.env, ...this.env };
    return spawnSync(process.execPath, [BUILT_CLI, ...args], { cwd: this.root, env, encoding: "utf8" });
  }

  /** The findings of a command; `lint` by default. */
  async findings(...args: string[]): Promise<(Finding & { fixable: boolean })[]> {
    const { stdout, stderr } = await this.run(...(args.length > 0 ? args : ["lint"]), "--format", "json");
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout).findings;
  }

  remove() {
    fs.rmSync(this.outside, { recursive: true, force: true });
  }
}

/** A scratch workspace that is removed when the running test ends. */
export function scratch(files: Files = {}) {
  const workspace = new Scratch(files);
  onTestFinished(() => workspace.remove());
  return workspace;
}
