import { describe, expect, test } from "vitest";
import { loadGuides, locationOf, pageTree } from "../../src/guides/index.js";
import { toSafeHtml } from "../../src/markup/html.js";
import { scratch } from "../support/scratch.js";
import { titled, toctree } from "./support.js";

const open = async (files) => loadGuides(await scratch(files).open());
const titles = (entries) =>
  entries.map(({ title, children }) => (children.length > 0 ? { [title]: titles(children) } : title));

describe("the folder", () => {
  test.each([
    [{ "docs/a.md": "", "docs/codeql/b.md": "" }, "docs/codeql"],
    [{ "docs/a.md": "", "manual/b.md": "", "qlpress.yml": "guides:\n  folder: ./manual/" }, "manual"],
    [{ "b.md": "", "qlpress.yml": "guides:\n  folder: ." }, "."],
    [{ "README.md": "" }, undefined],
  ])("of %j is %s", async (files, folder) => expect((await open(files))?.folder).toBe(folder));

  test("must exist where it is configured", async () => {
    const result = await scratch({ "qlpress.yml": "guides:\n  folder: ../docs" }).run("lint");
    expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("guides.folder") });
  });
});

test("excluded and included files are no pages, unless a toctree lists them", async () => {
  const guides = await open({
    "docs/conf.py": "project = 'Handbook'\nmaster_doc = 'start'\nexclude_patterns = ['old*', '**.draft.rst']",
    "docs/start.rst": `${toctree("listed")}.. include:: listed.rst\n.. include:: part.rst\n\n::\n\n  .. include:: shown.rst`,
    ...Object.fromEntries(
      ["listed", "part", "shown", "older/a", "sub/b.draft"].map((name) => [`docs/${name}.rst`, ""]),
    ),
  });
  expect([guides.title, guides.home.name, guides.pages.map(({ name }) => name)]).toEqual([
    "Handbook",
    "start",
    ["listed", "shown", "start"],
  ]);
  expect(guides.pages.filter((page) => page.isMadeOf((file) => file === "docs/part.rst"))).toEqual([guides.home]);
});

describe("navigation", () => {
  test("follows toctrees, hidden ones too, and ends at a circle", async () => {
    const guides = await open({
      "docs/index.rst": titled(
        "Home",
        toctree(":caption: Basics", "b", "Own <a>") + toctree(":hidden:", "Site <https://example.com>"),
      ),
      "docs/a.rst": titled("A", `Part\n----\n\n${toctree(":reversed:", "index", "c")}`),
      "docs/b.md": "---\ntitle: Bee\n---\n## Not the title",
      "docs/c.rst": titled("C"),
    });
    expect(titles(guides.navigation())).toEqual([{ Basics: ["Bee", { Own: ["C", "Home"] }] }, "Site"]);
  });

  test("follows folders where there are none", async () => {
    const pages = ["README", "z", "go/index", "go/a", "rust/b"].map((name) => [
      `docs/${name}.${name === "z" ? "MD" : "md"}`,
      `# ${name}`,
    ]);
    expect(titles((await open(Object.fromEntries(pages))).navigation())).toEqual([
      "z",
      { "go/index": ["go/a"] },
      { rust: ["rust/b"] },
    ]);
  });
});

test("a page knows its description, and where its nodes were written", async () => {
  const { pages } = await open({
    "docs/a.rst":
      ".. meta::\n   :description: About\n\n.. include:: part.inc\n.. image:: gone.png\n.. literalinclude:: q.ql",
    "docs/part.inc": "\n.. code:: ql\n\n\tfrom A a\n\tselect a\n",
    "docs/q.ql": "select 1",
    "docs/b.md": "- ```ql\n  from A a\n  select a\n  ```\n",
  });
  const [rst, markdown] = pages;
  expect(rst.description).toBe("About");
  const [code, , sample] = rst.tree.children;
  expect(locationOf(code)).toEqual({ file: "docs/part.inc", line: 2, column: 1 });
  expect(rst.locateInCode(code, 16)).toEqual({ file: "docs/part.inc", line: 5, column: 9 });
  expect(rst.locateInCode(sample, 3)).toEqual({ file: "docs/a.rst", line: 6, column: 1 });
  expect(markdown.locateInCode(markdown.tree.children[0].children[0].children[0], 16)).toEqual({
    file: "docs/b.md",
    line: 3,
    column: 10,
  });
});

test("a link that is given no address becomes its text", async () => {
  const { home } = await open({ "docs/index.md": "[*the* code](../a.ts) [top](index.md)", "a.ts": "" });
  const tree = pageTree(home, (target) => (target.kind === "page" ? `/guides/${target.name}` : undefined));
  expect(toSafeHtml(tree)).toBe('<p><em>the</em> code <a href="/guides/index">top</a></p>');
});
