import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import * as consumers from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { COMMANDS } from "../../src/cli/commands.js";
import { JAVA_PACKS, note } from "../support/packs.js";
import { BUILT_CLI, scratch } from "../support/scratch.js";

const NOTE = "java/ql/src/change-notes/2025-03-04-zip.md";
const withNote = (text: string) => scratch({ ...JAVA_PACKS, [NOTE]: text });

test.each(Object.keys(COMMANDS))("%s --help has -C and an example", async (name) => {
  const { status, stdout } = await scratch().run(name, "--help");
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(new RegExp(`-C <dir>.*Examples?:\n  qlpress ${name}`, "s")),
  ]);
});

test.each([
  [["relase"], "Did you mean release?"],
  [["lint", "--fixx"], "Did you mean --fix?"],
  [["lint", "--only", "note"], "Choose from notes"],
  [["lint", "--format", "xml"], "Allowed choices"],
  [["lint", "missing.md"], 'no file or folder "missing.md"'],
  [["lint", ".."], "outside the workspace"],
  [["-C", "missing", "lint"], "There is no folder"],
  [["changelog", "sync"], "--from"],
])("%j is wrong usage", async (args, hint) => {
  expect(await scratch().run(...args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(hint) });
});

test("under GitHub Actions, an error that quotes a file is no command", async () => {
  const workspace = withNote(note('"##[error]forged"'));
  workspace.env = { GITHUB_ACTIONS: "true" };
  expect((await workspace.run("release")).stderr).toContain('"## [error]forged"');
});

describe("lint", () => {
  test("shows a finding's problem, cure and line", async () => {
    expect((await withNote(note("feature", "* Better colour.\n")).run("lint")).stdout).toBe(
      `${NOTE}:2:11 error note-category
  "feature" is a library-pack category, but acme/java-queries is a query pack.
  Use "newQuery", or move the note to java/ql/lib/change-notes.
    2 │ category: feature
      │           ^
  See: qlpress explain note-category

${NOTE}:4:10 error american-english
  "colour" is a British spelling.
  Write "color", or mark it as code if it is a name.
    4 │ * Better colour.
      │          ^
  See: qlpress explain american-english

2 errors. "qlpress lint --fix" can fix 1.
`,
    );
  });

  test("keeps the caret under its word in a long line", async () => {
    const { stdout } = await withNote(note("fix", `* ${"word ".repeat(99)}colour${" word".repeat(99)}`)).run("lint");
    const [line, caret] = stdout.split("\n").slice(3);
    expect([line.length < 120, line.slice(caret.indexOf("^"))]).toEqual([true, expect.stringMatching(/^colour/)]);
  });

  test("escapes control characters from a file", async () => {
    const { stdout } = await withNote(note('"\\e[2J"', "* \x1b[31m\u202E colour")).run("lint");
    expect(stdout).toContain('"\\u001b[2J"');
    expect([...stdout].filter((character) => "\x1b\u202E".includes(character))).toEqual([]);
  });

  test("fails on warnings only with --strict", async () => {
    const workspace = withNote(`\n${note()}`);
    expect([(await workspace.run("lint")).status, (await workspace.run("lint", "--strict")).status]).toEqual([0, 1]);
  });

  test("takes paths from the current folder, and reports them from the root", async () => {
    const workspace = withNote(note("bug")).write({ "qlpress.yml": "", "java/ql/lib/change-notes/x.md": note() });
    expect(await workspace.findings("lint", "-C", "java/ql", "src")).toMatchObject([{ file: NOTE }]);
    expect(await workspace.findings("lint", "--only", "changelogs")).toEqual([]);
  });
});

describe("the built command", () => {
  test("colors only when asked, off a terminal", () => {
    const workspace = withNote(note("bug"));
    const isColored = (env) => Object.assign(workspace, { env }).spawn("lint").stdout.includes("\x1b[");
    expect([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(isColored)).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("writes all of a long report to a slow reader", async () => {
    const child = spawn(process.execPath, [BUILT_CLI, "lint", "--format", "json"], {
      cwd: withNote(note("fix", "* The colour is wrong.\n".repeat(2000))).root,
    });
    await once(child.stdout, "readable");
    await setTimeout(200);
    const { findings } = JSON.parse(await consumers.text(child.stdout));
    expect(findings.filter(({ rule }) => rule === "american-english")).toHaveLength(2000);
  });

  test.runIf(fs.existsSync("/dev/full"))("exits 2 when its output cannot be written", () => {
    const full = fs.openSync("/dev/full", "w");
    const { status, stderr } = spawnSync(process.execPath, [BUILT_CLI, "lint"], {
      cwd: withNote(note()).root,
      stdio: ["ignore", full, "pipe"],
    });
    fs.closeSync(full);
    expect([status, String(stderr)]).toEqual([2, expect.stringContaining("The output could not be written")]);
  });

  test("takes a closed pipe for no error", async () => {
    const child = spawn(process.execPath, [BUILT_CLI, "release"], { cwd: withNote(note()).root });
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.stdout.destroy();
    expect([(await once(child, "close"))[0], stderr]).toEqual([0, ""]);
  });
});
