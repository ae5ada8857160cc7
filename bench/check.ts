import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { NOTES_FOLDER } from "../src/workspace/pack.js";
import { openWorkspace } from "../src/workspace/workspace.js";
import { classToShow } from "./library-class.js";
import { library } from "./library-input.js";
import { measure, qlpress, type Job } from "./measure.js";
import { memory, ratio, writeFiles, type Result, type Suite } from "./suite.js";

const NOTE = "---\ncategory: minorAnalysis\n---\n* Calls to `Path.resolve` now carry taint to their result.\n";
const NEW_PREDICATE = "\n/** Holds if the benchmark has run. */\npredicate wasMeasured() { any() }\n";

const suite: Suite = async ({ workspace, earlier, scratch }) => {
  const root = path.join(scratch, "clone");
  if (workspace) copy(workspace, root);
  else generate(root);
  commit(root);
  const base = git(root, "rev-parse", "HEAD");
  const opened = await openWorkspace(root);
  const { pack, name, file } = await classToShow(opened);
  const note = path.posix.join(pack.dir, NOTES_FOLDER, "2025-01-01-benchmark.md");
  const check: Job = { ...qlpress(root, "check", "--base", base), statuses: [0, 1] };
  const onBranch = (files: Record<string, string>): void => {
    git(root, "reset", "--quiet", "--hard", base);
    commit(writeFiles(root, files));
  };
  const textOf = (each: string) => fs.readFileSync(path.join(root, each), "utf8");
  const original = textOf(file);

  const besideShow = (change: string, text: string): Result[] => {
    if (text === original) throw new Error(`The benchmark could not edit ${file}.`);
    onBranch({ [note]: NOTE, [file]: text });
    const times = measure({ check, show: qlpress(root, "library", "show", name, "--pack", pack.dir) }, 7);
    return [
      ratio(`check, one .qll file ${change} / library show`, times.check.ms, times.show.ms, { atMost: 1.5 }),
      memory("Its peak memory", times.check.peakMiB, 500),
    ];
  };
  const besideEarlier = (change: string, files: Record<string, string>): Result => {
    const row = `check, ${change} / the earlier version`;
    if (!earlier) return { name: row, value: NaN, unit: "×", atMost: 1, detail: "needs --earlier" };
    onBranch(files);
    const times = measure({ check, earlier: { ...check, command: check.command.with(1, earlier) } });
    return ratio(row, times.check.ms, times.earlier.ms, { atMost: 1 });
  };
  const help = opened.list().find((each) => /(?<!\.inc)\.qhelp$/.test(each) && opened.packFor(each)?.version);
  return [
    ...besideShow("gains a predicate", original + NEW_PREDICATE),
    ...besideShow("loses a class", original.replace(new RegExp(`^(?=(?:\\w+ )*class ${name}\\b)`, "m"), "private ")),
    besideEarlier("a README", { "README.md": "# Changed\n" }),
    besideEarlier("a note", { [note]: NOTE }),
    ...(help ? [besideEarlier("a help file", { [help]: `${textOf(help)}\n` })] : []),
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
  writeFiles(root, { ...library("java", 600), "codeql-workspace.yml": 'provide: ["*/ql/*/qlpack.yml"]\n' });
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
