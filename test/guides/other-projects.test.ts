import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { found, titled, toctree } from "./support.js";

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

describe("rst_prolog and rst_epilog", () => {
  const render = async (config: string, page: string) =>
    (await scratch({ "docs/conf.py": config, "docs/a.rst": page }).run("guides", "render")).stdout;

  test("come before and after the page, and are not its metadata", async () => {
    const config = 'rst_prolog = ":owner: me\\n\\nFirst."\nrst_epilog = "Last."';
    expect(await render(config, `:orphan:\n\n${titled("A")}`)).toBe("First.\n\n# A\n\nLast.\n");
  });

  test("set the language of code only from their place on", async () => {
    expect(await render('rst_prolog = ".. highlight:: ql"', "::\n\n  a")).toBe("```ql\na\n```\n");
    expect(await render('rst_epilog = ".. highlight:: ql"', "::\n\n  a")).toBe("```\na\n```\n");
  });

  test("may be indented", async () => {
    expect(await render('rst_prolog = """\n    .. |a| replace:: b\n"""', "|a|")).toBe("b\n");
  });

  test("have their faults reported once, at the setting", async () => {
    const config = 'project = "A"\nrst_prolog = ".. include:: gone.rst"';
    expect(await scratch({ "docs/conf.py": config, "docs/a.rst": "", "docs/b.rst": "" }).findings()).toMatchObject([
      { file: "docs/conf.py", line: 2, severity: "warning", problem: "In rst_prolog: There is no file docs/gone.rst." },
    ]);
  });
});

describe("files that are not guides", () => {
  const rendered = async (files: Record<string, string>) =>
    (await scratch(files).run("guides", "render")).stdout.match(/\w+Text/g);

  test.each([
    "pull_request_template.md",
    "PULL_REQUEST_TEMPLATE/feature.md",
    "ISSUE_TEMPLATE/bug.md",
    "issue_template.md",
    "decisions/0000-template.md",
    "_templates/class.rst",
    "theme/class.rst",
    "_includes/footer.md",
    "_sidebar.md",
    "CODE_OF_CONDUCT.md",
    "SECURITY.md",
    "go/AGENTS.md",
    "changes/2025-01-01-fix.md",
  ])("%s is neither published nor checked", async (file) => {
    const files = {
      "qlpress.yml": "notes:\n  folder: docs/changes",
      "docs/conf.py": 'templates_path = ["theme"]',
      "docs/index.md": "GuideText",
      [`docs/${file}`]: "OtherText [a](gone.md) :doc:`gone`",
    };
    expect(await rendered(files)).toEqual(["GuideText"]);
    expect(await found(scratch(files), "lint", "--only", "guides")).toEqual([]);
  });

  test("guides with similar names are published", async () => {
    const names = ["security", "templates", "class-template", "CONTRIBUTING"];
    expect(await rendered(Object.fromEntries(names.map((name) => [`docs/${name}.md`, "GuideText"])))).toHaveLength(4);
  });

  test("a toctree or a link makes a guide of a file about the repository", async () => {
    expect(await rendered({ "docs/index.md": "[a](SUPPORT.md)", "docs/SUPPORT.md": "OwnText" })).toEqual(["OwnText"]);
    expect(await rendered({ "docs/index.rst": toctree("SECURITY"), "docs/SECURITY.md": "OwnText" })).toEqual([
      "OwnText",
    ]);
  });
});
