import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { listHelp, readHelpPage } from "../../src/qhelp/index.js";
import { readHelp } from "../../src/qhelp/read.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { sarifErrors } from "../support/github-schemas.js";
import { PROJECT, scratch } from "../support/scratch.js";
import { markdownOutline, xmlOutline } from "./outline.js";
import { fragment, overview, PAGE, query, render, withPage } from "./support.js";

const TEXT = overview("<p>Text.</p>");
const FILES = {
  "a/One.qhelp": TEXT,
  "a/One.md": "Stale.\n",
  "a/One.ql": query({ name: "One", id: "x/one" }),
  "a/deep/Two.md": "Text.\n",
  "a/deep/Two.ql": query({ name: "Two", id: "x/two", "problem.severity": "recommendation" }),
  "a/Bare.ql": query(),
  "a/README.md": "No query.\n",
  "a/Part.inc.qhelp": fragment("<p>Part.</p>"),
  "b/One.qhelp": TEXT,
  "b/One.ql": query({ name: "Other", id: "y/one" }),
};

async function written(workspace, ...args) {
  const before = workspace.tree();
  const { status, stdout, stderr } = await workspace.run("qhelp", "render", ...args);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "", stderr: "" });
  return Object.fromEntries(Object.entries(workspace.tree()).filter(([file, text]) => before[file] !== text));
}

describe("inputs and outputs", () => {
  test("mirrors the queries of a folder that have help", async () => {
    expect(await written(scratch(FILES), "--format=markdown", "-o", "out", "--", "a")).toEqual({
      "out/One.md": "# One\n\nText.\n",
      "out/deep/Two.md": "# Two\n\nText.\n",
    });
  });

  test.each([
    [["-o", "x.md", "a/One.ql"], ["x.md"]],
    [["-o", "out", "a/One.ql"], ["out/One.md"]],
    [["-o", "out/", "a/One.ql"], ["out/One.md"]],
    [["-o", "a/deep", "b/One.qhelp"], ["a/deep/One.md"]],
    [
      ["-o", "out", "a/One.qhelp", "a/One.ql", "a/deep/Two.ql"],
      ["out/One.md", "out/Two.md"],
    ],
    [
      ["-o", "out", "a/One.ql", "b"],
      ["out/a/One.md", "out/b/One.md"],
    ],
    [["-o", "out", "--format", "html", "b"], ["out/One.html"]],
    [
      ["-o", "out", "--format", "sarifv2.1.0", "a"],
      ["out/One.sarif", "out/deep/Two.sarif"],
    ],
    [["-o", "all.sarif", "--format", "sarif-latest", "a"], ["all.sarif"]],
  ])("%j writes %j", async (args, files) => {
    expect(Object.keys(await written(scratch(FILES), ...args)).sort()).toEqual(files);
  });

  test("prints the source of a query's help for -o -, whichever file is named", async () => {
    expect((await scratch(FILES).run("qhelp", "render", "-o", "-", "a/One.md")).stdout).toBe("# One\n\nText.\n");
  });

  test("finds new files and passes over ignored and deleted ones", async () => {
    const workspace = scratch({ ...FILES, ".gitignore": "build/\n", "qlpress.yml": "ignore: [b]\n" });
    workspace.commit();
    fs.rmSync(workspace.path("a/One.qhelp"));
    workspace.write({ "a/Bare.qhelp": TEXT, "a/deep/Two.qhelp": overview("<p>New.</p>") });
    workspace.write({ "build/Q.ql": query(), "build/Q.qhelp": TEXT });
    expect(await written(workspace, "-o", "out", ".")).toEqual({
      "out/a/Bare.md": "# Title\n\nText.\n",
      "out/a/One.md": "# One\n\nStale.\n",
      "out/a/deep/Two.md": "# Two\n\nNew.\n",
    });
  });

  test.each([
    [["a"], "--output DIR"],
    [["a/Gone.qhelp"], "no file or folder"],
    [["notes.txt"], "not query help"],
    [["-o", "out", "empty"], "No query there has help"],
    [["--compat", "--format", "html", "a/One.ql"], "Leave out --compat"],
  ])("%j is wrong usage", async (args, words) => {
    const workspace = scratch({ ...FILES, "notes.txt": "", "empty/Q.ql": "" });
    const { status, stderr } = await workspace.run("qhelp", "render", ...args);
    expect(stderr).toContain(words);
    expect(status).toBe(2);
  });

  test("a query without help does not stop the others", async () => {
    const workspace = scratch(FILES);
    const { status, stderr } = await workspace.run("qhelp", "render", "-o", "out", "a/Bare.ql", "a/One.ql");
    expect([status, stderr]).toEqual([1, expect.stringContaining("a/Bare.ql:1:1 error")]);
    expect(workspace.read("out/One.md")).toContain("# One");
  });

  test("renders in place, but never over a source", async () => {
    const workspace = scratch(FILES);
    const { status, stderr } = await workspace.run("qhelp", "render", "-o", "a", "a");
    expect([status, stderr]).toEqual([1, expect.stringContaining("a/deep/Two.md:1:1 error")]);
    expect(workspace.tree()).toEqual({ ...FILES, "a/One.md": "# One\n\nText.\n" });
  });

  test.each(["kept", "absent"])("does not write through a link to a file outside that is %s", async (name) => {
    const workspace = scratch({ ...FILES, "../kept": "Kept." });
    fs.symlinkSync(workspace.path(`../${name}`), workspace.path("b/One.md"));
    const { status, stderr } = await workspace.run("qhelp", "render", "-o", "b", "b");
    expect([status, stderr]).toEqual([1, expect.stringContaining("b/One.md:1:1 error")]);
    expect(fs.readdirSync(workspace.outside).sort()).toEqual(["kept", "workspace"]);
    expect(workspace.read("../kept")).toBe("Kept.");
  });
});

test.each([
  ["show", 0, /Text/, /warning qhelp-metadata/],
  ["hide", 0, /Text/, /^$/],
  ["error", 1, /^$/, /error qhelp-metadata/],
])("--warnings %s", async (mode, status, stdout, stderr) => {
  const result = await render(TEXT, { "src/Page.ql": "select 1" }, "--warnings", mode);
  expect(result).toEqual({ status, stdout: expect.stringMatching(stdout), stderr: expect.stringMatching(stderr) });
});

test.each(["show", "hide", "error"])("a missing image is an error in a page that is written (%s)", async (mode) => {
  expect(await render(overview('<img src="gone.png"/>'), {}, "--warnings", mode)).toEqual({
    status: 1,
    stdout: "# Title\n\n![](gone.png)\n",
    stderr: expect.stringContaining("error qhelp-source"),
  });
});

describe("images", () => {
  test("are copied beside the page, or into the output if their address leaves it", async () => {
    const workspace = scratch({
      "a/One.ql": query(),
      "a/One.qhelp": overview('<img src="i/in.png"/><p><a href="../lib/big.png">a</a></p>'),
      "a/deep/Two.ql": query(),
      "a/deep/Two.md": '<img srcset="../i/in.png, ../../lib/big.png 2x">',
      "a/i/in.png": "in",
      "lib/big.png": "big",
    });
    expect(await written(workspace, "-o", "out", "a")).toEqual({
      "out/One.md": "# Title\n\n![](i/in.png)\n\n[a](_images/lib/big.png)\n",
      "out/deep/Two.md": '# Title\n\n<img srcset="../i/in.png, ../_images/lib/big.png 2x">\n',
      "out/i/in.png": "in",
      "out/_images/lib/big.png": "big",
    });
  });

  test("of two inputs do not overwrite each other", async () => {
    const page = (folder) => ({
      [`${folder}/${folder}.ql`]: query(),
      [`${folder}/${folder}.md`]: "![](p.png)",
      [`${folder}/p.png`]: folder,
    });
    const files = await written(scratch({ ...page("a"), ...page("b") }), "--format=html", "-o", "out", "a", "b");
    expect(files).toMatchObject({
      "out/p.png": "a",
      "out/_images/b/p.png": "b",
      "out/b.html": expect.stringContaining("_images/b/p.png"),
    });
  });
});

describe.each([[[]], [["--compat"]], [["--format=html"]], [["--format=sarif-latest"]]])("with %j", (flags) => {
  test.each([
    [PAGE, overview('<!-- qlpress-ignore a --><p>&#x9b;<a href=" Java&#9;Script:a">b</a></p><sample src="A.c"/>')],
    ["src/Page.md", '<!-- qlpress-ignore a -->\n\u001b [b](javascript:a) <a href="javascript:a">b</a>\n'],
  ])("%s gives no script address, control character or ignore comment", async (file, text) => {
    const workspace = scratch({ [file]: text, "src/Page.ql": query({ name: "\u001b[1m" }), "src/A.c": "\u0007" });
    const { stdout } = await workspace.run("qhelp", "render", ...flags, file);
    expect(stdout).toContain("\uFFFD");
    expect(stdout).not.toMatch(/script:|[^\P{Cc}\n]|\\u00|qlpress-ignore/iu);
  });
});

test("a no-break space may come before a tag", async () => {
  const text = "/**\n\u00a0* @name Title\n *\u00a0@id\u00a0java/page\n */";
  expect(await render(TEXT, { "src/Page.ql": text })).toEqual({ status: 0, stdout: "# Title\n\nText.\n", stderr: "" });
});

test("code may stand before a query's metadata", async () => {
  const code = 'import java // /** a */\nstring s() { result = "\\" /** b */" } /**/\n';
  expect((await render(TEXT, { "src/Page.ql": code + query() })).stdout).toBe("# Title\n\nText.\n");
});

test.each(["markdown", "html"])("a table keeps its spans and alignment in %s", async (format) => {
  const rows = [
    '<tr><th rowspan="2" align="right">*a*</th><th colspan="2" align="up"><a href="u?&quot;"><b>b</b></a></th></tr>',
    "<tr><td><code>&lt;c</code></td><td><sup>d</sup></td></tr>",
  ];
  const { stdout } = await render(overview(`<table><tbody>${rows.join("")}</tbody></table>`), {}, "--format", format);
  expect(stdout.replaceAll("\n", "").replace(/&#34;/, "%22").replace("&#x3C;", "&lt;")).toContain(
    '<table><tbody><tr><th rowspan="2" align="right">*a*</th><th colspan="2"><a href="u?%22"><strong>b</strong></a></th>' +
      `</tr>${rows[1]}</tbody></table>`,
  );
});

describe("HTML", () => {
  test("keeps what Markdown cannot", async () => {
    const table = '<table><tbody><tr><td>a</td></tr><tr><th><img src="Page.ql" width="9"/></th></tr></tbody></table>';
    const { stdout } = await render(overview(`<p>a<sub>1</sub></p>${table}`), {}, "--format", "html");
    expect(stdout).toContain("<h1>Title</h1>\n<p>a<sub>1</sub></p>");
    expect(stdout).toMatch(/<td>a<\/td>[^]*<th><img src="Page.ql" alt="" width="9"><\/th>/);
  });

  test.each([
    [PAGE, overview('<p>&lt;script>a&lt;/script> <a href="javascript:a">b</a></p>')],
    ["src/Page.md", '<script>a</script>\n\n<img src="https://example.com/a" onerror="a"> [b](javascript:a)\n'],
  ])("lets no script through from %s", async (file, text) => {
    const workspace = scratch({ [file]: text, "src/Page.ql": query({ name: "</title><script>" }) });
    const { stdout } = await workspace.run("qhelp", "render", "--format", "html", file);
    expect(stdout).toContain("<a>b</a>");
    expect(stdout).not.toMatch(/<script|javascript:|onerror/);
  });
});

describe("SARIF", () => {
  test("has a rule with the query's metadata and help", async () => {
    const tags = { description: "Two\n *   lines.", kind: "problem", precision: "high", tags: "a\n *   b a" };
    const severities = { "problem.severity": "error", "security-severity": "7.5" };
    const beside = { "src/Page.ql": query({ ...tags, ...severities }) };
    const log = JSON.parse((await render(TEXT, beside, "--format", "sarif-latest")).stdout);
    expect(sarifErrors(log)).toEqual([]);
    expect(log.runs[0].tool.driver.rules).toEqual([
      {
        id: "java/page",
        name: "java/page",
        shortDescription: { text: "Title" },
        fullDescription: { text: "Two lines." },
        defaultConfiguration: { enabled: true, level: "error" },
        help: { text: "# Title\n\nText.\n", markdown: "# Title\n\nText.\n" },
        properties: {
          ...tags,
          ...severities,
          id: "java/page",
          name: "Title",
          description: "Two lines.",
          tags: ["a", "b"],
        },
      },
    ]);
  });

  test("warns of an id that two rules share", async () => {
    const workspace = scratch({ ...FILES, "b/One.ql": FILES["a/One.ql"] });
    const { status, stderr } = await workspace.run("qhelp", "render", "--format=sarif-latest", ".");
    expect([status, stderr]).toEqual([0, expect.stringContaining("b/One.ql:3:4 warning qhelp-duplicate-id")]);
  });

  test("prints one log for many pages", async () => {
    const { stdout } = await scratch(FILES).run("qhelp", "render", "--format=sarif-latest", "--no-sarif-minify", "a");
    const rules = JSON.parse(stdout).runs[0].tool.driver.rules;
    expect(rules.map((rule) => `${rule.id} ${rule.defaultConfiguration.level}`)).toEqual([
      "x/one warning",
      "x/two note",
    ]);
    expect(stdout).toContain('\n  "version"');
  });
});

test("a page tells the site its metadata, images and files", async () => {
  const workspace = await withPage(overview('<include src="../lib/A.inc.qhelp"/>'), {
    "lib/A.inc.qhelp": fragment('<img src="a.png"/><img src="https://example.com/b.png"/>'),
    "lib/a.png": "",
  }).open();
  const { body, images, files, findings } = readHelpPage(workspace, PAGE);
  expect(listHelp(workspace)).toEqual([PAGE]);
  expect([body?.children.length, findings]).toEqual([2, []]);
  expect([...images]).toEqual([["../lib/a.png", "lib/a.png"]]);
  expect([...files].sort()).toEqual(["lib/A.inc.qhelp", "lib/a.png", "src/Page.qhelp", "src/Page.ql"]);
});

test("the example's help reads back as its XML", async () => {
  const workspace = await openWorkspace(path.join(PROJECT, "example"));
  const read = (from, src) => {
    const file = path.posix.join(path.posix.dirname(from), src);
    return [file, fs.readFileSync(path.join(workspace.root, file), "utf8")];
  };
  const pages = listHelp(workspace);
  expect(pages).toHaveLength(4);
  for (const page of pages) {
    const { content, query: metadata } = readHelp(workspace.files, page);
    const outline = markdownOutline(content!.markdown().replace(/\(\S*\/(escaping-entry.svg)/, "($1"));
    expect(outline.slice(1, -2 * metadata!.cwes.length)).toEqual(xmlOutline(...read(".", page), read));
  }
});
