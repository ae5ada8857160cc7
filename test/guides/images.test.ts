import { expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { found } from "./support.js";

const IMAGES = { "docs/small.png": "small", "docs/big.png": "big", "art/dark (1).png": "dark" };
const PICTURE = '<picture>\n<source srcset="../art/dark%20(1).png 2x, big.png 3x">\n<img src=small.png>\n</picture>\n';

test("each address in raw HTML is checked at its own line", async () => {
  const workspace = scratch({ "docs/a.md": `> ${PICTURE.replaceAll("\n", "\n> ")}<!-- <a href="x.md"> -->` });
  expect((await workspace.findings()).map(({ line, column, problem }) => [line, column, problem])).toEqual([
    [2, 11, "There is no file art/dark (1).png."],
    [2, 11, "There is no file docs/big.png."],
    [3, 8, "There is no file docs/small.png."],
  ]);
  expect(await found(workspace.write(IMAGES))).toEqual([]);
});

test.each([
  ["a.md", PICTURE],
  ["a.md", '[![s](small.png)](big.png) ![d](<../art/dark (1).png> "Dark")'],
  ["a.md", "![s](small.png) [b][b] [d](../art/dark%20\\(1\\).png)\n\n[b]: big.png"],
  ["a.rst", ".. image:: small.png\n   :target: big.png\n\n.. figure:: ../art/dark (1).png"],
  ["a.rst", ".. image:: big.png\n   :target: ../_images/big.png\n\n`s <small.png>`__ :download:`../art/dark (1).png`"],
  ["a.rst", `.. raw:: html\n\n   ${PICTURE.replaceAll("\n", "\n   ")}`],
])("the images that %s shows or links to are beside the rendered page: %j", async (page, text) => {
  for (const [format, output] of Object.entries({ html: "a.html", markdown: "a.md" })) {
    const workspace = scratch({ ...IMAGES, [`docs/${page}`]: text });
    expect(await workspace.run("guides", "render", "--format", format, "-o", "out")).toMatchObject({ status: 0 });
    const written = workspace.read(`out/${output}`).replaceAll("\\", "");
    const addresses = new Set(written.match(/[\w./%]+(?:\(1\))?\.png/g));
    const contents = [...addresses].map((address) => workspace.read(`out/${decodeURIComponent(address)}`));
    expect(contents.sort()).toEqual(["big", "dark", "small"]);
  }
});
