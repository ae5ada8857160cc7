import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { NOTES_FOLDER } from "../src/workspace/pack.js";
import { isWithin } from "../src/workspace/paths.js";
import { openWorkspace } from "../src/workspace/workspace.js";
import { EMPTY_NODE, measure, qlpress } from "./measure.js";
import { ratio, writeFiles, type Result, type Suite } from "./suite.js";

const CHANGED_FILES = 10;
const NOTE = "---\ncategory: minorAnalysis\n---\n* Calls to `Path.resolve` now carry taint to their result.\n";

/** `check` of a ten-file change, against the time that git alone needs to see it. */
const suite: Suite = async ({ workspace, scratch }) => {
  const root = path.join(scratch, "clone");
  if (workspace) copy(workspace, root);
  else generate(root);
  commit(root);
  const base = git(root, "rev-parse", "HEAD");

  const opened = await openWorkspace(root);
  const inPack = (dir: string, pattern: RegExp) =>
    opened.list().filter((file) => isWithin(file, dir) && pattern.test(file) && !file.includes("/experimental/"));
  const pack = (await opened.packs()).find(
    ({ dir, version }) =>
      version && inPack(dir, /\.qll?$/).length >= CHANGED_FILES && inPack(dir, /\.qhelp$/).length > 0,
  );
  if (!pack) return [{ name: "check", value: NaN, unit: "×", detail: "needs a pack with ten sources and help" }];
  const sources = inPack(pack.dir, /\.qll?$/);
  const help = inPack(pack.dir, /(?<!\.inc)\.qhelp$/).slice(0, 1);
  const note = path.posix.join(pack.dir, NOTES_FOLDER, "2025-01-01-benchmark.md");

  const time = (name: string, files: readonly string[]): Result => {
    git(root, "reset", "--quiet", "--hard", base);
    for (const file of files) {
      if (file === note) writeFiles(root, { [note]: NOTE });
      else fs.appendFileSync(path.join(root, file), "\n");
    }
    commit(root);
    const { check, status, node } = measure({
      check: { ...qlpress(root, "check", "--base", base), statuses: [0, 1] },
      status: { command: ["git", "status"], cwd: root },
      node: EMPTY_NODE,
    });
    return ratio(`${name} / (git status + 5 × node -e 0)`, check.ms, status.ms + 5 * node.ms, { atMost: 1 });
  };
  return [
    time("10 sources", sources.slice(0, CHANGED_FILES)),
    time("9 sources, a note", [note, ...sources.slice(0, CHANGED_FILES - 1)]),
    time("8 sources, a note, help", [note, ...help, ...sources.slice(0, CHANGED_FILES - 2)]),
  ];
};
export default suite;

/** The files come from the disk, since a partial clone could not check them all out again. */
function copy(workspace: string, root: string): void {
  git(".", "clone", "--quiet", "--shared", "--no-checkout", workspace, root);
  git(root, "read-tree", "HEAD");
  const filter = (source: string) => ![".git", "node_modules"].includes(path.basename(source));
  fs.cpSync(workspace, root, { recursive: true, verbatimSymlinks: true, filter });
}

/** A repository of the size of github/codeql, where most files are tests. */
function generate(root: string): void {
  writeFiles(root, { "codeql-workspace.yml": 'provide: ["*/ql/*/qlpack.yml"]\n' });
  for (let language = 0; language < 10; language++) {
    const ql = `language${language}/ql`;
    const files = { [`${ql}/src/qlpack.yml`]: `name: acme/language${language}-queries\nversion: 1.0.0\n` };
    for (let index = 0; index < 150; index++) {
      const query = `${ql}/src/group${index % 30}/Query${index}`;
      files[`${query}.ql`] = `/**\n * @name Query ${index}\n * @id language${language}/query-${index}\n */\nselect 1\n`;
      files[`${query}.qhelp`] = "<qhelp><overview><p>What the query finds.</p></overview></qhelp>\n";
    }
    for (let index = 0; index < 5600; index++) files[`${ql}/test/case${index % 1000}/file${index}.expected`] = "";
    writeFiles(root, files);
  }
  git(root, "init", "--quiet");
}

function commit(root: string): void {
  git(root, "add", "--all");
  const settings = ["user.name=Benchmark", "user.email=benchmark@example.com", "commit.gpgsign=false", "gc.auto=0"];
  git(
    root,
    ...settings.flatMap((setting) => ["-c", setting]),
    "commit",
    "--quiet",
    "--allow-empty",
    "--no-verify",
    "--message=Change",
  );
}

function git(cwd: string, ...args: string[]): string {
  return execFileSync("git", args, { cwd, encoding: "utf8", stdio: "pipe" }).trim();
}
