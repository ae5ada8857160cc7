import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toFinding } from "../../src/findings/finding.js";
import { lineFingerprints } from "../../src/findings/report/fingerprints.js";
import { SourceFile } from "../../src/text/source-file.js";
import { asLogText, githubReport } from "../../src/findings/report/github.js";
import { sarifErrors } from "../support/github-schemas.js";
import { JAVA_PACKS, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

/** The commands that a runner finds in a log: `::name properties::data` as a line, else `##[name]` anywhere in one. */
function commandsIn(log: string) {
  return log.split(/\r\n?|\n/).flatMap((line) => {
    const [, name, properties = "", data] = /^\s*::(\S*?)(?: (.*?))?::(.*)$/s.exec(line) ?? [];
    if (data === undefined) return line.includes("##[") ? [{ name: line }] : [];
    const pairs = properties.split(",").map((pair) => pair.split(/=(.*)/s, 2).map(decodeURIComponent));
    return [{ name, ...Object.fromEntries(pairs), data: decodeURIComponent(data) }];
  });
}

const finding = (file: string, problem = "Bad.") =>
  toFinding("note-name", { file, line: 2, column: 3, severity: "warning", problem, cure: "Fix it." });

/** A workspace below its repository's root, with one bad note. */
function nestedWorkspace(name: string, content: string) {
  const files = { ...JAVA_PACKS, "qlpress.yml": "", [`java/ql/lib/change-notes/${name}`]: content };
  const repository = scratch(Object.fromEntries(Object.entries(files).map(([file, text]) => [`ql/${file}`, text])));
  repository.git("init", "--quiet");
  return repository;
}

describe("--format github", () => {
  test("is the default under GitHub Actions, with paths from the repository's root", async () => {
    const repository = nestedWorkspace("2025-01-01-a.md", note("bug"));
    repository.env = { GITHUB_ACTIONS: "true" };
    const { status, stdout } = await repository.run("lint", "-C", "ql");
    const file = "ql/java/ql/lib/change-notes/2025-01-01-a.md";
    expect([status, stdout]).toEqual([1, expect.stringContaining(`${file}:2:11 note-category\n`)]);
    expect(commandsIn(stdout)).toEqual([
      { name: "error", file, line: "2", col: "11", title: "note-category", data: expect.stringMatching(/"bug".*\n./) },
    ]);
  });

  test("carries any name and message as one command, unchanged", () => {
    const text = fc.string({ unit: fc.constantFrom(..."a é,:=%\n\r", "::", "%0A", "##[error]", "::error::") });
    const property = fc.property(text, text, (file, problem) => {
      const reported = finding(file, problem);
      const data = `${reported.problem}\nFix it.\nSee: qlpress explain note-name`;
      const command = { name: "warning", file, line: "2", col: "3", title: "note-name", data };
      expect(commandsIn(githubReport([reported], ""))).toEqual([command]);
      expect(commandsIn(asLogText(problem.replaceAll("\r", "")))).toEqual([]);
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });

  test("says when GitHub will not annotate every finding", () => {
    const report = (amount: number) => githubReport(Array(amount).fill(finding("a.md")), "");
    expect(report(10)).not.toContain("at most 10");
    expect(report(11)).toContain("at most 10");
    expect(commandsIn(report(11))).toHaveLength(11);
  });
});

test.each(["text", "json", "sarif"])("--format %s gives a runner no command", async (format) => {
  const workspace = scratch({
    ...JAVA_PACKS,
    "::error::/change-notes/a.md": note(),
    "java/ql/lib/change-notes/2025-01-01-a.md": note('"##[error]x"'),
  });
  workspace.env = { GITHUB_ACTIONS: "true" };
  const { stdout } = await workspace.run("lint", "--format", format);
  expect(commandsIn(stdout)).toEqual([]);
  expect(format === "text" ? stdout : JSON.stringify(JSON.parse(stdout))).toMatch(/## ?\[error\]x/);
});

test("a document that is printed under GitHub Actions holds no command, and keeps its code", async () => {
  const workspace = scratch({ "docs/index.md": "# Guide\n\n```cpp\n::std::max(a);\n ::Error::x\n##[group]y\n```\n" });
  workspace.env = { GITHUB_ACTIONS: "true" };
  const { stdout } = await workspace.run("guides", "render", "--format", "markdown", "docs/index.md");
  expect(stdout).toContain("::std::max(a);\n : :Error::x\n## [group]y\n");
});

test("JSON holds no control character, and keeps its values", async () => {
  const file = "java/ql/lib/change-notes/\u009B2J\u202E.md";
  const { stdout } = await scratch({ ...JAVA_PACKS, [file]: note() }).run("lint", "--format", "json");
  expect([/[\u009B\u202E]/.test(stdout), JSON.parse(stdout).findings[0].file]).toEqual([false, file]);
});

describe("--format sarif", () => {
  test("is valid, and describes every rule and result", async () => {
    const repository = nestedWorkspace("2025-01-01-café #1.md", note('"[a](b)"'));
    const log = JSON.parse((await repository.run("lint", "-C", "ql", "--format", "sarif")).stdout);
    expect(sarifErrors(log)).toEqual([]);

    const [{ tool, results }] = log.runs;
    expect(results.map((result) => tool.driver.rules[result.ruleIndex].id)).toEqual(["note-name", "note-category"]);
    expect(results[1]).toMatchObject({ ruleId: "note-category", level: "error" });
    expect(results[1].message.text).toContain(String.raw`\[a\](b)`);
    expect(results[1].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: "ql/java/ql/lib/change-notes/2025-01-01-caf%C3%A9%20%231.md" },
      region: { startLine: 2, startColumn: 12, endLine: 2, endColumn: 18 },
    });
    for (const { shortDescription, fullDescription, help } of tool.driver.rules) {
      for (const { text } of [shortDescription, fullDescription]) expect(text).toMatch(/^.{10,1024}$/s);
      expect(help.markdown).not.toContain("](../");
    }
  });

  test("gives each result fingerprints of its own, which stay when its line moves", async () => {
    const fingerprints = async (before: string) => {
      const text = note("fix", `${before}* The colour of one colour.\n`);
      const workspace = scratch({ ...JAVA_PACKS, "java/ql/lib/change-notes/2025-01-01-a.md": text });
      const { runs } = JSON.parse((await workspace.run("lint", "--format", "sarif")).stdout);
      return runs[0].results.map((result) => result.partialFingerprints);
    };
    const [first, second] = await fingerprints("");
    expect(first).not.toEqual(second);
    expect(await fingerprints("* Fixed a crash.\n")).toEqual([first, second]);
  });

  test("hashes lines as GitHub's upload action does", () => {
    const hashOf = lineFingerprints(SourceFile.fromText("a.md", "a\r\n b\r\nc\t\r\nd"));
    expect([hashOf(1), hashOf(4)]).toEqual(["271789c17abda88f:1", "a23a3dc5e078b07b:1"]);
    expect(lineFingerprints(SourceFile.fromText("a.md", "same\n".repeat(99)))(3)).toMatch(/:3$/);
  });

  test("is valid with nothing found, and the schema does catch a fault", async () => {
    const log = JSON.parse((await scratch().run("lint", "--format", "sarif")).stdout);
    expect([sarifErrors(log), log.runs[0].results]).toEqual([[], []]);
    log.runs[0].results.push({ message: { text: "x" }, level: "fatal" });
    expect(sarifErrors(log)).not.toEqual([]);
  });
});
