import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { found, titled } from "./support.js";

describe("the docs of other projects", () => {
  const extended = titled("A", ":issue:`1` |made| :ref:`python:tut` :doc:`api/made`\n\n.. automodule:: a");

  test.each([
    'extensions = ["sphinx.ext.autodoc"]',
    "extensions = find()",
    'intersphinx_mapping = {"python": None}',
    'def setup(app):\n    app.add_role("issue", f)',
  ])("with %j, only an unknown role or directive is an error", async (config) => {
    const findings = await scratch({ "docs/conf.py": config, "docs/a.rst": extended }).findings();
    expect(findings.map(({ severity }) => severity)).toEqual(["error", "warning", "warning", "warning", "error"]);
  });

  test("with no extension that could define them, unknown names are errors", async () => {
    const findings = await scratch({
      "docs/conf.py": 'extensions = ["myst_parser", "sphinx.ext.intersphinx"]',
      "docs/a.rst": extended,
    }).findings();
    expect(findings.map(({ severity }) => severity)).toEqual(Array(5).fill("error"));
  });

  test("conf.py supplies substitutions, a default role and other suffixes", async () => {
    const config =
      'rst_epilog = """\n.. |name| replace:: Colour\n"""\nversion = "1"\ndefault_role = "code"\nsource_suffix = {".txt": "restructuredtext"}';
    const workspace = scratch({
      "docs/source/conf.py": config,
      "docs/source/a.txt": "|name| |version| `a` :doc:`/b`",
      "docs/source/b.txt": "",
    });
    expect(await found(workspace)).toEqual([]);
  });

  test("a version that conf.py computes is reported", async () => {
    const workspace = scratch({ "docs/conf.py": "release = find()", "docs/a.rst": "|release|" });
    expect(await found(workspace)).toEqual(["docs/a.rst:1 warning guide-unsupported"]);
  });

  test("a Sphinx project inside a folder of Markdown is left alone", async () => {
    expect(
      await found(scratch({ "docs/index.md": "", "docs/api/conf.py": "", "docs/api/index.rst": ".. automodule:: a" })),
    ).toEqual([]);
  });

  test("another tool's settings show that it may supply substitutions and images", async () => {
    const beside = scratch({ "docs/html/conf.py": "", "docs/man/a.rst": "|usage|" });
    expect(await found(beside)).toEqual(["docs/man/a.rst:1 warning guide-unsupported"]);
    const themed = scratch({ "mkdocs.yml": "", "docs/a.md": "![](img/theme.ico)\n[](gone.md)" });
    expect(await found(themed)).toEqual(["docs/a.md:1 warning guide-link", "docs/a.md:2 error guide-link"]);
  });

  test("a missing file that git ignores is one that a build makes", async () => {
    const workspace = scratch({ ".gitignore": "made.rst", "docs/a.rst": ".. include:: made.rst" });
    workspace.commit();
    expect(await found(workspace)).toEqual(["docs/a.rst:1 warning guide-link"]);
  });

  test("Markdown may link as GitHub and site generators do", async () => {
    const links = [
      "b%20c.md#whats-new",
      "b%20c#own",
      "b%20c.html#by-hand",
      "sub/",
      "/sub/README",
      "../src/a.ts#L1",
      "/src",
      "../../issues",
      "{{base}}/x.md",
      "#top",
      "b%20c.md#L3",
    ];
    const workspace = scratch({
      "docs/index.md": `${links.map((link) => `[a](${link})`).join("\n")}\n![a](/logo.png)`,
      "docs/b c.md": '# What\'s new?\n## More {#own}\n<a name="by-hand"></a>',
      "docs/sub/README.md": "",
      "docs/public/logo.png": "",
      "docs/.vitepress/notes.md": "[a](gone.md)",
      "src/a.ts": "",
    });
    expect(await found(workspace)).toEqual([]);
  });

  test("only a route may lead to something that is not there", async () => {
    const text = '[a](gone.md)\n![b][c]\n[d](/route)\n[e](#gone)\n<img src="gone.png">\n\n[c]: gone.png';
    const lines = (await scratch({ "docs/index.md": text }).findings()).map(
      ({ line, severity }) => `${line} ${severity}`,
    );
    expect(lines).toEqual(["1 error", "3 warning", "4 error", "5 error", "7 error"]);
  });

  test("two files for one page, and front matter that is no YAML, are warnings", async () => {
    const workspace = scratch({ "docs/a.rst": "", "docs/a.md": "", "docs/b.md": "---\na: [\n---\n" });
    expect(await found(workspace)).toEqual(["docs/a.md:1 warning guide-link", "docs/b.md:1 warning guide-unsupported"]);
  });
});
