import fs from "node:fs";
import { remark } from "remark";
import remarkGfm from "remark-gfm";
import { visit } from "unist-util-visit";
import { beforeAll, describe, expect, test } from "vitest";
import { composeComment } from "../../src/qhelp/preview/comment.js";
import { scratch, Scratch } from "../support/scratch.js";
import { fragment, overview, PAGE, query, withPage } from "./support.js";

const BASE = {
  "src/A.inc.qhelp": fragment('<include src="../lib/B.inc.qhelp"/>'),
  "lib/B.inc.qhelp": fragment('<p>Old.</p><sample src="B.c"/><img src="b c.png" alt="B"/>'),
  "lib/B.c": "int b;\n",
  "lib/b c.png": "",
  "src/Other.qhelp": overview("<p>Other.</p>"),
  "src/Other.md": "Markdown.\n",
  "src/Other.ql": query({ id: "java/other" }),
};

const ALL = { [PAGE]: overview('<include src="A.inc.qhelp"/>'), "src/Page.ql": query(), ...BASE };

// Starting git is most of these tests' time, so they share one history.
let committed: Scratch;
beforeAll(() => {
  committed = new Scratch(ALL);
  committed.commit();
  return () => committed.remove();
});

/** `edits` gives the new text of each file, or null to delete it. */
async function preview(edits, { flags = [], base = {} } = {}) {
  const workspace = scratch({ ...ALL, ...base });
  if (Object.keys(base).length > 0) workspace.commit();
  else workspace.write({ ".git": `gitdir: ${committed.path(".git")}\n` });
  for (const [file, text] of Object.entries(edits)) {
    if (text === null) fs.rmSync(workspace.path(file));
    else workspace.write({ [file]: text });
  }
  const result = await workspace.run("qhelp", "preview", "--base", "main", ...flags);
  return { ...result, pages: summaries(result.stdout) };
}

const summaries = (comment) => Array.from(comment.matchAll(/<summary>(.*)<\/summary>/g), ([, path]) => path);

test("prints a block for the page that changed", async () => {
  const { status, stdout } = await preview({ [PAGE]: overview("<p>New.</p>") });
  expect(stdout).toBe(`QHelp previews:\n\n<details>\n<summary>${PAGE}</summary>\n\n# Title\n\nNew.\n\n</details>\n`);
  expect(status).toBe(0);
});

test.each([
  ["a sample two includes down", { "lib/B.c": "int c;\n" }, [PAGE]],
  ["an include", { "lib/B.inc.qhelp": fragment("") }, [PAGE]],
  ["an image", { "lib/b c.png": "new" }, [PAGE]],
  ["the query's metadata", { "src/Page.ql": query({ precision: "low" }) }, [PAGE]],
  ["the query's logic", { "src/Page.ql": `${query()}// More.\n` }, []],
  ["a file with the name of a sample", { "src/B.c": "" }, []],
  ["Markdown that a .qhelp file overrides", { "src/Other.md": "New.\n" }, []],
  ["which file is the source", { "src/Other.qhelp": null }, ["src/Other.md"]],
  ["a page that is gone", { [PAGE]: null }, [PAGE]],
])("a change to %s affects the right pages", async (_, edits, expected) => {
  const { status, stdout, pages } = await preview(edits);
  expect([status, pages]).toEqual([0, expected]);
  expect(stdout).toMatch(/^QHelp previews:\n/);
});

test.each([
  [
    "in UTF-16",
    { "lib/B.inc.qhelp": Buffer.from(`\ufeff${BASE["lib/B.inc.qhelp"]}`, "utf16le") },
    { "lib/B.c": "" },
    PAGE,
  ],
  ["in Markdown", { "src/A.md": "![](../lib/b%20c.png)", "src/A.ql": query() }, { "lib/b c.png": "a" }, "src/A.md"],
  [
    "among very many changes",
    {},
    { ...Object.fromEntries([...Array(101).keys()].map((n) => [`${n}.c`, ""])), "lib/B.c": "" },
    PAGE,
  ],
])("finds the use of a file %s", async (_, base, edits, page) => {
  expect((await preview(edits, { base })).pages).toContain(page);
});

test("a page that fails shows its errors beside the others", async () => {
  const { status, stdout, pages } = await preview({ "lib/B.c": null, "src/Other.qhelp": overview("<p>New.</p>") });
  expect([status, pages]).toEqual([1, ["src/Other.qhelp", PAGE]]);
  expect(stdout).toMatch(/New\.[^]*<details open>[^]*1 error[^]*lib\/B.inc.qhelp:3:22: The sample "B.c"/);
});

test.each([
  ["L.c", "src/L.c", "../lib/B.c"],
  ["shared/B.c", "src/shared", "../lib"],
])("a change behind the link in %s affects the page", async (src, link, target) => {
  const workspace = withPage(overview(`<sample src="${src}"/>`), { "lib/B.c": "old" });
  fs.symlinkSync(target, workspace.path(link));
  workspace.commit();
  const { stdout } = await workspace.write({ "lib/B.c": "new" }).run("qhelp", "preview", "--diff", "--base", "main");
  expect(stdout).toContain("-old\n+new");
});

test("images load from the pull request's commit", async () => {
  const event = JSON.stringify({ pull_request: { base: { sha: "b" }, head: { sha: "abc" } } });
  const workspace = withPage(overview('<include src="A.inc.qhelp"/>'), { ...BASE, "../event.json": event });
  workspace.commit();
  workspace.env = { GITHUB_EVENT_PATH: workspace.path("../event.json"), GITHUB_REPOSITORY: "acme/packs" };
  const { stdout } = await workspace.write({ "lib/B.c": "" }).run("qhelp", "preview", "--base", "main");
  expect(stdout).toContain("![B](https://github.com/acme/packs/blob/abc/lib/b%20c.png?raw=true)");
});

describe("--diff", () => {
  const sentences = (word) => overview(`<p>${"A first sentence that stays. ".repeat(5)}It is ${word}. The end.</p>`);
  const many = (word) => `${word}\n`.repeat(1500);

  test.each([
    ["a changed sample", { "lib/B.c": "int c;\n" }, {}, "```diff\n \n ```c\n-int b;\n+int c;\n ```\n \n````"],
    ["a new name", { "src/Page.ql": query({ name: "New" }) }, {}, "-# Title\n+# New\n"],
    [
      "the sentence that changed",
      { [PAGE]: sentences("new") },
      { [PAGE]: sentences("old") },
      "\n-It is old.\n+It is new.\n",
    ],
    ["help that changed its format", { "src/Other.qhelp": null }, {}, "-Other.\n+Markdown.\n"],
    ["a new page", { "src/New.md": "a", "src/New.ql": query() }, {}, "This page is new."],
    ["a repaired page", { "lib/C.c": "" }, { [PAGE]: overview('<sample src="../lib/C.c"/>') }, "before the change"],
    ["a change of layout only", { "src/Other.qhelp": overview("<p>\nOther.\n</p>") }, {}, "did not change"],
    ["a rewrite", { "lib/B.c": many("b") }, { "lib/B.c": many("a") }, "Too much"],
  ])("shows %s", async (_, edits, base, expected) => {
    expect((await preview(edits, { flags: ["--diff"], base })).stdout).toContain(expected);
  });
});

describe("help text", () => {
  /** What GitHub would act on: the HTML, and the text outside code. */
  function live(comment) {
    const found = { html: [], text: [] };
    visit(remark().use(remarkGfm).parse(comment), (node) => void found[node.type]?.push(node.value));
    return found;
  }
  const hostile = "</details> @octocat _@acme/team_ #12 <!--";
  const escaped = hostile.replaceAll("<", "&lt;");

  test.each([
    ["XML", { [PAGE]: overview(`<p>${escaped} &#64;a @<!-- -->b</p><pre>\`\`\`\n${escaped}</pre>`) }],
    ["a title", { "src/Page.ql": query({ name: hostile }) }],
    ["an error", { [PAGE]: overview(`<sample src="\`\`\`&#10;${escaped}"/>`) }],
    ["Markdown", { "src/Other.qhelp": null, "src/Other.md": `a ${hostile} &#64;a\n\n${hostile} &commat;b\n` }],
    ["an open fence", { "src/Other.qhelp": null, "src/Other.md": "~~~~\na" }],
    ["a file name", { "src/@octocat <details>.md": "a", "src/@octocat <details>.ql": query() }],
  ])("in %s cannot close its block or mention anyone", async (_, edits) => {
    const { html, text } = live((await preview(edits, { flags: ["--diff"] })).stdout);
    expect(html).toEqual([expect.stringMatching(/^<details( open)?>\n<summary>[^<]*<\/summary>$/), "</details>"]);
    expect([...html, ...text].join("")).not.toMatch(/@\w|#\d/);
  });

  test("keeps its code, addresses and harmless tags as they are", async () => {
    const text = "`@Override` <https://example.com/a> x<sup>2</sup> me\\@example";
    expect((await preview({ "src/Other.qhelp": null, "src/Other.md": text })).stdout).toContain(text);
  });

  test("has no script address, control character or ignore comment", async () => {
    const text = '<!-- qlpress-ignore a -->\n\u001b[a](javascript:b) <a href="javascript:c">';
    const { stdout } = await preview({ "src/Other.qhelp": null, "src/Other.md": text }, { flags: ["--diff"] });
    expect(stdout).toContain("\uFFFD[a]()");
    expect(stdout).not.toMatch(/javascript|qlpress-ignore|[^\P{Cc}\n]/u);
  });

  test("keeps an alert", async () => {
    const text = "> [!NOTE]\n> Mind this.";
    expect((await preview({ "src/Other.qhelp": null, "src/Other.md": text })).stdout).toContain(text);
  });

  test("keeps its link labels apart from those of other pages", async () => {
    const page = (name) => ({ [`src/${name}.md`]: `[x]\n\n[x]: /${name}\n`, [`src/${name}.ql`]: query() });
    const { stdout } = await preview({ ...page("A"), ...page("B") });
    expect(stdout).toMatch(/\[x\]\[page-1-x\]\n\n\[page-1-x\]: \/A[^]*\[x\]\[page-2-x\]\n\n\[page-2-x\]: \/B/);
  });
});

describe("the size limit", () => {
  const pages = (...sizes) =>
    sizes.map((size, index) => ({ path: `p${index}.md`, markdown: "é".repeat(size), failed: false }));

  test("drops whole pages and names them", () => {
    const comment = composeComment(pages(40_000, 70_000, 40_000, 100));
    expect(summaries(comment)).toEqual(["p0.md", "p3.md"]);
    expect(comment).toMatch(/<\/details>\n\n2 pages did not fit in this comment:\n\n```text\np1.md\np2.md\n```\n$/);
  });

  test("keeps a page that fails before one that does not", () => {
    const [first, second] = pages(40_000, 40_000);
    expect(summaries(composeComment([first, { ...second, failed: true }]))).toEqual(["p1.md"]);
  });

  test.each([30, 1000, 10_000])("holds, and accounts for every page, with %i of them", (total) => {
    const comment = composeComment(pages(...Array(total).fill(3000)));
    const unnamed = Number(/^and ([\d,]+) others$/m.exec(comment)?.[1].replace(",", "") ?? 0);
    expect(comment.length).toBeLessThanOrEqual(65_536);
    expect(summaries(comment).length).toBeGreaterThanOrEqual(10);
    expect(comment.match(/p\d+\.md/g).length + unnamed).toBe(total);
  });
});
