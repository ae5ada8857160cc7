import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { found, titled, toctree } from "./support.js";

describe("check", () => {
  const files = {
    "docs/index.rst": titled("Guides", toctree("a", "b", "c")),
    "docs/a.rst": titled(
      "A",
      ":doc:`b`\n\n.. literalinclude:: ../src/query.ql\n   :lines: 2\n\n:ref:`was-never-there` colour\n\n.. image:: ../art/flow.*",
    ),
    "docs/b.rst": titled("B", ".. include:: ../NOTICE.rst"),
    "docs/c.md": "[tools](../tools) [part](b.rst#b)\n<source srcset='../art/%c3%bc%20b.png 2x'>",
    "art/flow.png": "",
    "art/ü b.png": "",
    "NOTICE.rst": ".. include:: ../src/terms.txt",
    "src/terms.txt": "",
    "src/query.ql": "import java\nselect 1\n",
    "tools/run.sh": "",
  };

  async function checked(change: (workspace) => unknown) {
    const workspace = scratch(files);
    const base = workspace.commit();
    change(workspace);
    return found(workspace, "check", "--base", base);
  }

  test.each([
    ["an unrelated file", (each) => each.write({ "src/other.txt": "" }), []],
    ["an edit that breaks nothing", (each) => each.write({ "docs/b.rst": titled("B", "More.") }), []],
    ["a renamed section", (each) => each.write({ "docs/b.rst": titled("Bee") }), ["docs/c.md:1 error guide-link"]],
    ["a deleted include of an include", (each) => each.git("rm", "src/terms.txt"), ["NOTICE.rst:1 error guide-link"]],
    [
      "a new exclusion",
      (each) => each.write({ "docs/conf.py": "exclude_patterns = ['c.md']" }),
      ["docs/index.rst:8 error guide-link"],
    ],
    [
      "a deleted page",
      (each) => each.git("rm", "docs/b.rst"),
      ["docs/a.rst:4 error guide-link", "docs/c.md:1 error guide-link", "docs/index.rst:7 error guide-link"],
    ],
    ["a deleted sample", (each) => each.git("rm", "src/query.ql"), ["docs/a.rst:6 error guide-link"]],
    ["a shortened sample", (each) => each.write({ "src/query.ql": "select 1\n" }), ["docs/a.rst:7 error guide-syntax"]],
    ["a deleted image behind a wildcard", (each) => each.git("rm", "art/flow.png"), ["docs/a.rst:11 error guide-link"]],
    ["a deleted image with an escaped name", (each) => each.git("rm", "art/ü b.png"), ["docs/c.md:2 error guide-link"]],
    [
      "a page that config now ignores",
      (each) => each.write({ "qlpress.yml": "ignore: [docs/c.md]" }),
      ["docs/index.rst:8 error guide-link"],
    ],
    ["a page that hides another", (each) => each.write({ "docs/c.rst": "" }), ["docs/c.md:1 warning guide-link"]],
    ["a deleted folder", (each) => each.git("rm", "tools/run.sh"), ["docs/c.md:1 warning guide-link"]],
    [
      "a page taken out of a toctree",
      (each) => each.write({ "docs/index.rst": toctree("a", "c") }),
      ["docs/b.rst:1 warning guide-orphan"],
    ],
  ])("reports in untouched pages only what was broken by %s", async (_name, change, expected) => {
    expect(await checked(change)).toEqual(expected);
  });
});
