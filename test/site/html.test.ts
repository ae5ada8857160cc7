import fs from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { AddressBook } from "../../src/site/address.js";
import { deadLinks } from "../../src/site/link-check.js";
import { sourceRoot } from "../../src/site/source-url.js";
import { scratch } from "../support/scratch.js";
import { linksIn, PIXEL, query, renderSite, textOf } from "./support.js";

const ADDRESS = "queries/java/a.html";

async function markdownHelp(text: string, more = {}) {
  const { "q/A.ql": ql } = query("q/A", { name: "A", id: "java/a" });
  return (await renderSite({ "q/A.ql": ql!, "q/A.md": text, ...more })).page(ADDRESS);
}

describe("code", () => {
  test("QL is highlighted by kind of token, and its text is unchanged", async () => {
    const code = 'from Call c\n  where c.name() = "<b>" // why\nselect c';
    const { body } = await markdownHelp(`\`\`\`ql\n${code}\n\`\`\`\n`);
    expect(body.html).toContain('<span class="tk-keyword">from</span>');
    expect(body.html).toMatch(/<span class="tk-comment">\/\/ why/);
    expect(textOf(body.html)).toContain(code);
  });

  test("an unknown language is plain, and text that looks like an address stays", async () => {
    const { body } = await markdownHelp('```constructor\n<a href="site:x">\n```\n');
    expect(body.html).toContain('<code>&#x3C;a href="site:x"></code>');
  });

  test("lines are numbered and emphasized as a guide asks", async () => {
    const rst = "A\n=\n\n.. code-block:: text\n   :lineno-start: 5\n   :emphasize-lines: 2\n\n   one\n   two\n";
    expect(await (await renderSite({ "docs/index.rst": rst })).html("guides/")).toContain(
      '<span class="line" data-number="5">one</span>\n<span class="line highlighted" data-number="6">two</span>',
    );
  });
});

describe("what authors write", () => {
  test("loses its scripts, handlers and dangerous addresses", async () => {
    const { body } = await markdownHelp(
      '<script>run()</script><b onclick="run()">Kept</b>\n\n[a](javascript:run()) [b](site:x)\n',
    );
    expect(body.html).toContain("<b>Kept</b>");
    expect(body.html).not.toMatch(/run\(|\/b\/x/);
  });

  test("headings get ids that differ", async () => {
    expect((await markdownHelp("## Same\n\n## Same\n\n## ?\n")).body.ids).toEqual(["a", "same", "same-1", "section"]);
  });

  test("a bitmap is published under its hash, and an SVG is inlined", async () => {
    const { body, files } = await markdownHelp("![](<my flow.png>) ![](v.svg)\n", {
      "q/my flow.png": PIXEL,
      "q/v.svg": "<svg/>",
    });
    const [address] = files.keys();
    expect([...files]).toEqual([[expect.stringMatching(/^files\/\w{12}-my-flow\.png$/), PIXEL]]);
    expect(body.html).toContain(`src="/b/${address}"`);
    expect(body.html).toContain(`src="data:image/svg+xml;base64,${btoa("<svg/>")}"`);
  });

  test("the images of a picture and of a link are published, and a missing one is left out", async () => {
    const picture =
      '<picture><source srcset="gone.png"><source srcset="a.png 1x, b.png 2x"><img src="a.png" srcset="b.png 2x"></picture>';
    const { body, files } = await markdownHelp(`${picture}\n\n[large](c.png) [drawing](v.svg)\n`, {
      "q/a.png": "a",
      "q/b.png": "b",
      "q/c.png": "c",
      "q/v.svg": "<svg/>",
    });
    const [a, b, c, drawing] = [...files.keys()].map((address) => `/b/${address}`);
    expect(body.html).toContain(
      `<span></span><source srcset="${a} 1x, ${b} 2x"><img src="${a}" srcset="${b} 2x" alt="">`,
    );
    expect(body.html).toContain(`<a href="${c}">large</a> <a href="${drawing}" download="v.svg">`);
    expect(drawing).toMatch(/\.txt$/);
  });

  test("control characters and ignore comments reach no part of a page", async () => {
    const { page } = await renderSite({
      ...query("q/A", { id: "java/a", name: "A \x1b[31m\x9b", description: "B \x07", tags: "c\x1b" }),
      ...query("q/B", { id: "java/b", name: "B" }, "<!-- qlpress-ignore qhelp-link --><p>Text.</p>"),
      "docs/index.md": "# D \x1b\n\n<!-- qlpress-ignore guide-link -->\n\n```\n\x1b\n```\n",
    });
    for (const address of [ADDRESS, "queries/java/b.html", "queries/java/", "guides/"]) {
      expect(JSON.stringify((await page(address)).shown)).not.toMatch(/\\u00[01]|\p{Cc}|qlpress-ignore/u);
    }
  });

  test("HTML that nests past the limit is an error in its file", async () => {
    const { findings } = await markdownHelp(`Text.\n\n${"<b>".repeat(2000)}Deep.\n`);
    expect(findings).toMatchObject([{ file: "q/A.md", line: 3, severity: "error" }]);
  });

  test("an image cannot publish another kind of file, or one outside the workspace", async () => {
    const workspace = scratch({ "docs/index.md": "# A\n\n![](../secret.txt) ![](out.png)\n", "secret.txt": "x" });
    fs.writeFileSync(`${workspace.outside}/out.png`, PIXEL);
    fs.symlinkSync(`${workspace.outside}/out.png`, workspace.path("docs/out.png"));
    const { files, body } = await (await renderSite(workspace)).page("guides/");
    expect([files.size, body.html.includes("<img")]).toEqual([0, false]);
  });

  test("a download that a browser could run is published as text", async () => {
    const { page } = await renderSite({
      "docs/index.rst": "A\n=\n\n:download:`Get <x.html>`\n",
      "docs/x.html": "<script>",
    });
    expect((await page("guides/")).body.html).toMatch(/href="\/b\/files\/\w+-x\.txt"[^>]* download="x\.html"/);
  });

  test("a link to a heading works in any letter case, as it does on GitHub", async () => {
    const { shown } = await markdownHelp("[Setup](#1-Setup-Phase)\n\n## 1. Setup Phase\n");
    expect(linksIn(shown.body)["Setup"]).toBe("#1-setup-phase");
  });

  test("a link to a file leads to the repository, and one to nothing becomes text", async () => {
    const config = { "qlpress.yml": "site:\n  sourceUrl: https://example.com/tree\n" };
    const { shown, notices } = await markdownHelp("[query](A.ql#L2) [gone](B.md)\n", config);
    const links = linksIn(shown.body);
    expect(links).toMatchObject({
      query: "https://example.com/tree/q/A.ql#L2",
      "View source": "https://example.com/tree/q/A.md",
    });
    expect(links).not.toHaveProperty("gone");
    expect(notices).toEqual(['q/A.md: the link to "B.md" leads to no file, and is shown as text.']);
  });

  test("a link to a missing anchor is noticed", async () => {
    const rendered = await markdownHelp("## Café\n\n[here](#café) [there](#bar)\n");
    expect(deadLinks(new Map([[rendered.page, rendered.body]]))).toEqual([
      'q/A.md: the link to "#bar" leads to no page or heading.',
    ]);
  });
});

test("addresses are distinct and safe, whatever the names", () => {
  const name = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom("index", "a", "A", "a-2", "a.html/b", "..", "con", "a/index"),
  );
  fc.assert(
    fc.property(fc.array(name), (names) => {
      const book = new AddressBook("part");
      const addresses = names.map((each) => book.claim(each));
      expect(new Set(addresses).size).toBe(names.length);
      for (const address of addresses) expect(address).toMatch(/^part(\/(?!con[./])[a-z\d][a-z\d_.-]*)*(\/|\.html)$/);
    }),
    { seed: 6 },
  );
});

test.each([
  ["https://user:token@github.com/acme/packs.git", "https://github.com/acme/packs/blob/HEAD/"],
  ["git@github.com:acme/packs.git", "https://github.com/acme/packs/blob/HEAD/"],
  ["ssh://git@gitlab.example.com:2222/a/b/packs", "https://gitlab.example.com/a/b/packs/-/blob/HEAD/"],
  ["/srv/git/packs.git", undefined],
])("the remote %s gives source links under %s", async (remote, expected) => {
  const workspace = scratch();
  workspace.commit();
  workspace.git("remote", "add", "origin", remote);
  expect(sourceRoot(await workspace.open())).toBe(expected);
});
