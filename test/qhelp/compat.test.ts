import { expect, test } from "vitest";
import { help, markdownOf, overview, query, render } from "./support.js";

test.each([
  ["<p> a\n b </p><ol><li> c </li><li>d</li></ol><p>e</p>", "a b\n\n1. c\n1. d\ne\n\n"],
  ["<p>a <!-- b --> c</p>", "a  c\n\n"],
  ["<p>\\*[]#`_ &amp;&lt;> &ndash; &#233;</p>", "\\\\\\*\\[\\]\\#\\`_ &amp;&lt;&gt; &ndash; é\n\n"],
  ["<p><code> *&lt; </code><tt>a`b`</tt><code>x<i>y</i></code></p>", "` *< ```` a`b` ````x*y*`\n\n"],
  ['<p><b> a </b><em> b </em><a href="u"> c </a>2<sup>*</sup></p>', "**a***b*[ c ](u)2<sup>\\*</sup>\n\n"],
  ['<sample src="A.ts"/>', "\n```javascript\n\nlet a;\n\n```\n"],
  ['<sample src="A.erb"/>', "\n```none\na\n```\n"],
  ['<sample src="A.erb" language=""/>', "\n```\na\n```\n"],
  ['<sample language="c">\na  b\n</sample><pre>&lt;</pre>', "```c\n\na  b\n\n```\n```\n<\n```\n"],
  ["<warning> a </warning><blockquote><p>b</p><p>c</p></blockquote>", "> WARNING: a\n> b\n\nc\n\n"],
  ['<img src="./A.erb" alt="a"/><p>b</p>', "![a](./A.erb)b\n\n"],
  ["<ul><li>a <ul>\n<li><b>b</b></li></ul></li></ul>", "* a <ul> <li><b>b</b></li></ul>\n"],
  [
    '<table><tbody>\n<tr><td><img src="A.erb"/></td></tr></tbody></table>',
    "<table><tbody> <tr><td><img></img></td></tr></tbody></table>\n",
  ],
])("writes %j as the CodeQL CLI does", async (content, expected) => {
  expect(await markdownOf(overview(content), { "src/A.ts": "\nlet a;\n", "src/A.erb": "a" }, "--compat")).toBe(
    expected,
  );
});

test("lists the CWEs only where there are references", async () => {
  const beside = { "src/Page.ql": query({ tags: "external/cwe/cwe-073 external/cwe/cwe-022" }) };
  const item = (n) => `* Common Weakness Enumeration: [CWE-${n}](https://cwe.mitre.org/data/definitions/${n}.html).\n`;
  expect(await markdownOf(help("<references/>"), beside, "--compat")).toBe(`\n## References\n${item(73)}${item(22)}`);
  expect(await markdownOf(help("<example/>"), beside, "--compat")).toBe("\n## Example\n");
});

test("leaves the title unescaped, and has one for a query with no QLDoc", async () => {
  expect((await render(help(""), { "src/Page.ql": query({ name: "a*b" }) }, "--compat")).stdout).toBe("# a*b\n");
  expect((await render(help(""), { "src/Page.ql": "select 1" }, "--compat")).stdout).toBe("# Unknown query\n");
});
