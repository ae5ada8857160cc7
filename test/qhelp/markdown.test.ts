import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { fragment, help, markdownOf, overview, query, render } from "./support.js";

const CWE_22 = "* Common Weakness Enumeration: [CWE-22](https://cwe.mitre.org/data/definitions/22.html).\n";
const TAGGED = { "src/Page.ql": query({ tags: "security\n *   external/cwe/cwe-022" }) };

test.each([
  ["a paragraph after a list", "<ul><li>a</li></ul><p>b</p>", "* a\n\nb"],
  ["two lists in a row", "<ul><li>a</li></ul><ul><li>b</li></ul>", "* a\n\n- b"],
  ["a nested list", "<ol><li>a<ul><li>b</li></ul></li><li>c</li></ol>", "1. a\n   * b\n2. c"],
  ["blocks in an item", "<ul><li>a <pre>b</pre> c</li></ul>", "* a\n\n  ```\n  b\n  ```\n\n  c"],
  ["two quoted paragraphs", "<blockquote><p>a</p><p>b</p></blockquote>", "> a\n>\n> b"],
  ["a warning", "<warning>\n Mind <code>x</code>. </warning>", "> **Warning:** Mind `x`."],
  ["underscores", "<p>__hash__ and snake_case</p>", "\\_\\_hash\\_\\_ and snake_case"],
  ["text that looks like markup", "<p>1. &lt;T&gt; &amp;lt; a &amp; b</p>", "1\\. &lt;T> \\&lt; a & b"],
  ["bare addresses", "<p>http://a.org/_b <i>@c.org</i></p>", "http\\://a.org/\\_b *\\@c.org*"],
  ["entities", "<p>1&ndash;2&#33; <code>a&nbsp;&le;</code></p>", "1–2! `a\u00a0≤`"],
  ["comments and CDATA", "<p>a <!-- b --> <![CDATA[<c>]]></p>", "a &lt;c>"],
  ["space inside emphasis", "<p>a<b> b </b>c<i> </i></p>", "a **b** c"],
  ["emphasis that touches", "<p><b>{</b><i>n</i><b>}</b>s</p>", "**{**_n_<strong>}</strong>s"],
  ["code spans that touch", "<p><code>a</code><tt>`b</tt></p>", "`a`<!-- -->`` `b ``"],
  ["a link inside code", '<p><code><a href="u">x</a></code></p>', "[`x`](u)"],
  ["an exponent", "<p>2<sup><i>n</i></sup></p>", "2<sup>*n*</sup>"],
  ["an address with a space", '<p>Hi!<a href="a (b)">x</a></p>', "Hi\\![x](<a (b)>)"],
  ["a sample in place", '<sample language="go">\n\n  a &lt; b\n \n</sample>', "```go\na < b\n```"],
  ["a sample indented with its XML", "<sample>\n\t  if a:\n\n\t    b\n\t</sample>", "```\nif a:\n\n  b\n```"],
  ["blocks indented with no-break spaces", "\u00a0<p>a</p>\n\u00a0\u00a0<p>b</p>", "a\n\nb"],
  [
    "a table",
    '<table><tbody><tr><th>a</th></tr><tr><td><code>|</code></td><td><a href="u">x</a></td></tr></tbody></table>',
    "| a |  |\n| --- | --- |\n| `\\|` | [x](u) |",
  ],
  ["a table with no header", "<table><tbody><tr><td>a</td></tr></tbody></table>", "|  |\n| --- |\n| a |"],
])("writes %s", async (_, content, expected) => {
  expect(await markdownOf(overview(content))).toBe(`${expected}\n`);
});

test("gives sections their headings, and escapes the title", async () => {
  const sections = '<recommendation/><hr/><example/><section title="C#"/><semmleNotes/>';
  const { stdout } = await render(help(sections), { "src/Page.ql": query({ name: "No\n *   __eq__" }) });
  expect(stdout).toBe(
    "# No \\_\\_eq\\_\\_\n\n## Recommendation\n\n---\n\n## Example\n\n## C\\#\n\n## Semmle-specific notes\n",
  );
});

test.each([
  ["A.ts", "typescript"],
  ["A.CS", "csharp"],
  ["A.erb", "erb"],
  ["Web.config.bad", "xml"],
  ["Makefile", ""],
])("the sample %s is in %s", async (name, language) => {
  const markdown = await markdownOf(overview(`<sample src="${name}"/>`), { [`src/${name}`]: "\r\n```\r\n\r\n" });
  expect(markdown).toBe(`\`\`\`\`${language}\n\`\`\`\n\`\`\`\`\n`);
});

test("adds each CWE once, to the references or in a section of its own", async () => {
  expect(await markdownOf(help("<references><li>a</li></references>"), TAGGED)).toBe(`## References\n\n* a\n${CWE_22}`);
  expect(await markdownOf(overview("<p>a</p>"), TAGGED)).toBe(`a\n\n## References\n\n${CWE_22}`);
});

test("resolves each src from the file that holds it", async () => {
  const markdown = await markdownOf(help('<include src="../lib/Whole.qhelp"/>'), {
    "lib/Whole.qhelp": help('<example><include src="a b/Part.inc.qhelp"/></example>'),
    "lib/a b/Part.inc.qhelp": fragment('<sample src="A.c"/><img src="p.png" alt="P"/>'),
    "lib/a b/A.c": "int a;\n",
    "lib/a b/p.png": "",
  });
  expect(markdown).toBe("## Example\n\n```c\nint a;\n```\n\n![P](../lib/a%20b/p.png)\n");
});

test("includes list items", async () => {
  const beside = { "src/Links.inc.qhelp": fragment("<li>b</li>") };
  const references = help('<references><li>a</li><include src="Links.inc.qhelp"/></references>');
  expect(await markdownOf(references, beside)).toBe("## References\n\n* a\n* b\n");
});

test.each([
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["Windows-1252", (text) => Buffer.from(text, "latin1")],
])("reads files saved with %s", async (_, save) => {
  const beside = { "src/A.c": save("// é\nint a;\n"), "src/Page.ql": save(query()) };
  const markdown = await markdownOf(save(overview('<p>Café\nbar</p><sample src="A.c"/>')), beside);
  expect(markdown).toBe("Café bar\n\n```c\n// é\nint a;\n```\n");
});

describe("Markdown help", () => {
  const rendered = async (text, beside = TAGGED, ...flags) =>
    (await scratch({ "src/Page.md": text, ...beside }).run("qhelp", "render", ...flags, "src/Page.md")).stdout;

  test.each([
    ["with no references", "\n_a_\n\n", `_a_\n\n## References\n\n${CWE_22}`],
    ["with its own title", "# Title\na", `a\n\n## References\n\n${CWE_22}`],
    ["with a list of references", "## References\n\n- a\n  b\n", `## References\n\n- a\n  b\n-${CWE_22.slice(1)}`],
    [
      "with references in the middle",
      "References\n---\nNone.\n\n## Z\n",
      `References\n---\nNone.\n\n${CWE_22}\n## Z\n`,
    ],
    [
      "with a heading in an open fence",
      "```\n## References\n",
      `\`\`\`\n## References\n\`\`\`\n\n## References\n\n${CWE_22}`,
    ],
    ["with a title in other words", "# The title - a\n\n## Z", `## Z\n\n## References\n\n${CWE_22}`],
    ["with an underlined title", "title\n=====\n\na", `a\n\n## References\n\n${CWE_22}`],
    ["whose first section is at level one", "# Overview\na", `## Overview\na\n\n## References\n\n${CWE_22}`],
    [
      "with a fence in a list",
      "- ```sh\n  # a\n  ```\n\n# References\n",
      `- \`\`\`sh\n  # a\n  \`\`\`\n\n## References\n\n${CWE_22}`,
    ],
    ["with an ignore comment", "<!-- qlpress-ignore qhelp-link -->\na", `a\n\n## References\n\n${CWE_22}`],
    ["that links the CWE itself", CWE_22, CWE_22],
  ])("keeps the text of a page %s", async (_, text, expected) => {
    expect(await rendered(text)).toBe(`# Title\n\n${expected}`);
  });

  test("keeps other level-one headings below the title", async () => {
    const text = "# Own\n\n```\n# a\n```\n\nMore\n===\n";
    expect(await rendered(text, { "src/Page.ql": query() })).toBe("# Title\n\n## Own\n\n```\n# a\n```\n\nMore\n---\n");
  });

  test("takes its title from its heading or file if there is no query", async () => {
    expect(await rendered("# Own\n\na\n", {})).toBe("# Own\n\na\n");
    expect(await rendered("a\n", {})).toBe("# Page\n\na\n");
  });

  test("gets only a title under --compat", async () => {
    expect(await rendered("## Overview\n", TAGGED, "--compat")).toBe("# Title\n## Overview\n");
  });
});
