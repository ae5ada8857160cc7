import { describe, expect, test } from "vitest";
import { compact, html, lines, parse, problemsOf } from "./support.js";

/** The rows of a table, each as its cells. */
function rows(text: string, files = {}) {
  return Array.from(html(text, files).matchAll(/<tr>(.*?)<\/tr>/gs), ([, row]) => row.replace(/<\/t[dh]>/g, ""));
}

describe("grid tables", () => {
  test("have spans, a header and blocks in their cells", () => {
    const table = lines(
      "+-----+-----------+",
      "| a   | b         |",
      "+=====+=====+=====+",
      "| c   | d   | - e |",
      "+-----+-----+ - f |",
      "| g | h     |     |",
      "+-----------+-----+",
    );
    expect(rows(table)).toEqual([
      '<th>a<th colspan="2">b',
      '<td>c<td>d<td rowspan="2"><ul><li>e</li><li>f</li></ul>',
      '<td colspan="2">g | h',
    ]);
  });

  test("count wide characters as two columns and accents as none", () => {
    expect(rows(lines("+------+---+", "| 漢字 | e\u0301 |", "+------+---+"))).toEqual(["<td>漢字<td>e\u0301"]);
  });
});

test("simple tables have spans, continued rows and a last column that may run over", () => {
  const table = lines(
    "===  ===  ===",
    "a and b   c",
    "--------  ---",
    "d    e    f",
    "===  ===  ===",
    "g    h    runs over",
    "",
    "     i",
    "..   j",
    "===  ===  ===",
  );
  expect(rows(table)).toEqual([
    '<th colspan="2">a and b<th>c',
    "<th>d<th>e<th>f",
    "<td>g<td><p>h</p><p>i</p><td>runs over",
    "<td><td>j<td>",
  ]);
});

describe("table directives", () => {
  test("list-table", () => {
    const text = lines(
      ".. list-table:: *Kinds*",
      "   :header-rows: 1",
      "   :stub-columns: 1",
      "",
      "   * - a",
      "     - b",
      "   * - c",
      "     -",
    );
    expect(rows(text)).toEqual(["<th>a<th>b", "<th>c<td>"]);
    expect(html(text)).toContain("<caption><em>Kinds</em></caption>");
  });

  test("csv-table", () => {
    const text = lines(".. csv-table::", '   :header: a, "b, c"', "", '   "``""d""``", "e', "", '   f"', "", "   g");
    expect(rows(text)).toEqual(["<th>a<th>b, c", '<td><code>"d"</code><td><p>e</p><p>f</p>', "<td>g<td>"]);
  });

  test("csv-table with its own dialect, or from a file", () => {
    expect(rows(".. csv-table::\n   :delim: ;\n   :quote: '\n   :escape: ^\n\n   'a;b';c^;d;")).toEqual([
      "<td>a;b<td>c;d<td>",
    ]);
    expect(rows(".. csv-table::\n   :file: a.tsv\n   :delim: tab", { "a.tsv": "a b\tc\n" })).toEqual(["<td>a b<td>c"]);
  });

  test("table", () =>
    expect(html(".. table:: T\n\n   = =\n   a b\n   = =")).toMatch(/^<table><caption>T<\/caption><tbody>/));
});

test.each([
  ["+---+\n| lost  |\n+---+", "2:1", "does not end where the top border does"],
  ["+------+\n| lost |", "2:1", "no bottom border"],
  ["+---+---+\n| a | b |\n+---+- -+\n| lost  |\n+-------+", "2:1", "gap in its border"],
  ["+------+\n| lost |\n+======+\n| b    |\n+======+\n| c    |\n+------+", "5:1", "only one border"],
  ["==  ==\nlost b\n==  ==", "2:1", "between two columns"],
  ["====  ==\nlost  b", "1:1", "no bottom border"],
  ["====  ==\nlost  b\n====  ===", "3:1", "not as long"],
  ["====  ==\nlost  b\n--  ----\n====  ==", "2:1", "does not fit the columns"],
  ['.. csv-table::\n\n   a,"lost', "3:4", "never closed"],
  ['.. csv-table::\n\n   "a" lost', "3:8", "must follow the closing quote"],
  ['.. csv-table:: lost\n\n   "a', "3:4", "never closed"],
  [".. csv-table:: lost", "1:16", "needs either content"],
  [".. list-table::\n\n   lost", "1:1", "one bullet list"],
  [".. list-table::\n\n   * lost", "3:4", "not a bullet list"],
  [".. list-table::\n\n   * - a\n   * - b\n     - lost", "4:4", "2 in this row, but 1 in the first"],
  [".. table::\n\n   lost", "1:1", "one table"],
  [".. table:: lost\n\n   +---+", "3:4", "no bottom border"],
])("%j is reported once, and its text is kept", (text, place, words) => {
  expect(problemsOf(text)).toEqual([expect.stringMatching(new RegExp(`^${place} syntax .*${words}`))]);
  expect(compact(parse(text).tree)).toContain("lost");
});

test.each([
  ["CSV", `.. csv-table::\n\n   ${"a,".repeat(500)}\n${"   a\n".repeat(500)}`],
  ["simple", `${"= ".repeat(500)}\n${"a\n".repeat(500)}${"= ".repeat(500)}`],
])("a %s table whose short rows would be filled with far more cells than were written is refused", (_kind, text) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining("which is the limit")]);
});
