import { describe, expect, test } from "vitest";
import { explainQuery, listQueries, listSuites } from "../../src/queries/api.js";
import { listed, places, query, SUITE, withFiles } from "./support.js";

describe("queries list", () => {
  test.each([
    [[], "extra log old xss"],
    [["acme/queries"], "log old xss"],
    [["src/web"], "log xss"],
    [["default"], "old xss"],
    [["acme/queries:suites/default.qls"], "old xss"],
    [["--cwe", "CWE-079,22"], "xss"],
    [["--tag", "security", "--tag", "logging"], ""],
    [["acme/more", "--language", "kotlin"], "extra"],
  ])("%j", async (args, expected) => expect(await listed(withFiles(), ...args)).toBe(expected));

  test.each([
    [["acme/querys"], 'Did you mean "acme/queries"'],
    [["--cwe", "xss"], "not a CWE"],
    [["--update", "notes.txt"], ".md file"],
  ])("%j is wrong usage", async (args, words) => {
    expect(await withFiles().run("queries", "list", ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
  });

  test("prints columns", async () => {
    expect((await withFiles().run("queries", "list", "acme/more")).stdout).toBe(
      "ID          Kind     Severity  Precision  Name\njava/extra  problem  -         high       Query extra\n\n1 query.\n",
    );
  });

  test("writes no formula in CSV, and no markup in Markdown", async () => {
    const workspace = withFiles({
      "more/Extra.ql": query("extra", { name: '=A("b") | <i>', description: "-1\u001b" }),
    });
    const print = async (format) => (await workspace.run("queries", "list", "more", "--format", format)).stdout;
    expect(await print("csv")).toContain(`more/Extra.ql,java/extra,"'=A(""b"") | <i>",'-1\uFFFD,problem,`);
    expect(await print("markdown")).toContain('| [=A("b") \\| \\<i>](more/Extra.ql) | `java/extra` |');
  });
});

describe("--update", () => {
  const update = (workspace, ...args) => workspace.run("queries", "list", ...args, "--update", "README.md");
  const HEAD = "| Query | ID | Description | Severity | Precision |\n| - | - | - | - | - |\n";
  const TABLE = `<!-- qlpress-queries from="more" -->\n\n${HEAD}| [Query extra](more/Extra.ql) | \`java/extra\` | | | high |\n\n<!-- /qlpress-queries -->\n`;

  test.each([
    ["at the end", "# A\n", `# A\n\n${TABLE}`],
    ["between two comments", "<!-- qlpress-queries -->\nOld.\n\n<!-- /qlpress-queries -->\nB\n", `${TABLE}B\n`],
    ["outside code", "```\n<!-- qlpress-queries -->\n```\n", `\`\`\`\n<!-- qlpress-queries -->\n\`\`\`\n\n${TABLE}`],
    ["with the file's line ends", "A\r\n", `A\n\n${TABLE}`.replaceAll("\n", "\r\n")],
  ])("puts a table %s", async (_, before, after) => {
    const workspace = withFiles({ "README.md": before });
    await update(workspace, "acme/more");
    expect(workspace.read("README.md")).toBe(after);
    expect((await update(workspace, "acme/more")).stdout).toContain("up to date");
  });

  test("keeps several tables current", async () => {
    const workspace = withFiles({ "README.md": TABLE.replaceAll("| -", "| -----") });
    await update(workspace, "default", "--tag", "security");
    expect(await workspace.findings()).toEqual([]);
    workspace.write({ "more/Extra.ql": query("extra", { description: "See https://example.com/a_b." }) });
    expect(places(await workspace.findings())).toEqual(["README.md:1 query-table"]);
    await update(workspace);
    expect(await workspace.findings()).toEqual([]);
    expect(workspace.read("README.md").match(/java\/\w+/g)).toEqual(["java/extra", "java/xss"]);
  });

  test.each([
    ["a comment with no partner", { "README.md": "<!-- qlpress-queries -->\nMine.\n" }],
    ["a faulty suite", { "README.md": "Mine.\n", "src/suites/default.qls": "- query: Gone.ql" }],
  ])("changes nothing with %s", async (_, files) => {
    const workspace = withFiles(files);
    expect((await update(workspace, "default")).status).toBe(1);
    expect(workspace.read("README.md")).toBe(files["README.md"]);
  });
});

test.each([
  ["- queries: web", "in ", `${SUITE}:1: This instruction adds it`],
  ["- query: Old.ql", "out", `${SUITE}:1: No instruction adds`],
  [
    "- queries: .\n- exclude: {tags contain: [a, logging]}",
    "out",
    `${SUITE}:2: This exclude matches it: it has the tag "logging".`,
  ],
  [
    "- import: suites/default.qls",
    "out",
    'src/suites/default.qls:4: No include matches it. This one comes closest, but its @precision is "low", and the filter wants "high".',
  ],
  [
    "- queries: .\n- apply: alerts.yml\n  from: acme/more",
    "in ",
    'more/alerts.yml:1: This include matches it: its @kind is "problem".',
  ],
])("queries explain says what %j does", async (text, verdict, reason) => {
  const { stdout } = await withFiles({ [SUITE]: text }).run("queries", "explain", "java/log", "a");
  expect(stdout).toContain(`${verdict}  ${SUITE}\n     ${reason}`);
});

test("the API gives plain data", async () => {
  const { root: cwd } = withFiles();
  const suite = "src/suites/default.qls";
  expect((await listQueries({ cwd, cwe: [79] })).queries).toMatchObject([
    {
      file: "src/web/Xss.ql",
      cwes: [79],
      pack: "acme/queries",
      metadata: { "security-severity": "7.0" },
      suites: [suite],
    },
  ]);
  expect(await listSuites({ cwd })).toMatchObject([
    { file: suite, description: "Precise", default: true, queries: ["src/Old.ql", "src/web/Xss.ql"] },
  ]);
  expect((await explainQuery({ cwd, query: "src/web/Log.ql" })).suites).toMatchObject([
    { suite, selected: false, file: suite, line: 4 },
  ]);
});
