import { afterAll, beforeAll, expect, test } from "vitest";
import { assembleSite } from "../../src/site/assemble.js";
import { PageCache } from "../../src/site/incremental/page-cache.js";
import { PageRenderer } from "../../src/site/render.js";
import { liveIndex } from "../../src/site/serve/live-index.js";
import { startEngine, type Engine } from "../../src/site/theme/search/engine.js";
import { JAVA_PACKS, manifest } from "../support/packs.js";
import { Scratch } from "../support/scratch.js";
import { query } from "./support.js";

const FOLDERS = { java: "java", cs: "csharp", cpp: "cpp", go: "go", js: "javascript" };

/** The same query in every language. */
function everywhere(id: string, name: string, cwe: string, text: string) {
  const tags = `security external/cwe/cwe-${cwe}`;
  const all = Object.entries(FOLDERS).map(([prefix, folder]) =>
    query(`${folder}/ql/src/${id}`, { id: `${prefix}/${id}`, name, tags }, `<p>${text}</p>`),
  );
  return Object.assign({}, ...all);
}

const workspace = new Scratch({
  ...Object.fromEntries(
    Object.values(FOLDERS).map((name) => [`${name}/ql/src/qlpack.yml`, manifest(`acme/${name}-queries`)]),
  ),
  ...JAVA_PACKS,
  ...everywhere("sql-injection", "Query built from input", "089", "Use a prepared statement."),
  ...everywhere("reflected", "Cross-site scripting", "079", "Sanitize what you write. It is worse than SQL injection."),
  ...everywhere("entities", "Resolving entities", "611", "Turn the feature off."),
  ...query("java/ql/src/experimental/Sql", { id: "java/beta/sql-injection", name: "Query built from input" }),
  ...query("java/ql/src/Long", {
    id: "java/long",
    name: "Long name",
    tags: "external/cwe/cwe-790",
    "previous-id": "java/lengthy",
  }),
  ...query("java/ql/src/Cast", { id: "java/cast", name: "Cast in the style of C" }),
  ...query("java/ql/src/Serial", { id: "java/serial", name: "Unsafe deserialization" }),
  "java/ql/src/CHANGELOG.md":
    "## 1.0.0\n\n### Bug Fixes\n\n* Recursion is faster. Recursion is safer. Recursion ends.\n",
  "java/ql/lib/java.qll": `/** The library. */
    /** A call to a method. */ class MethodCall extends @call { /** Gets the receiver. */ int getReceiver() { none() } }
    /** A call of a constructor. */ class NewCall extends MethodCall { }
    module DataFlow { /** A value. */ class Node extends @node { } }
    module Cfg { /** A step. */ class Node extends @step { } }`,
  "docs/index.md": "# Guides\n\nA MethodCall is a MethodCall, and a MethodCall is common.\n",
  "docs/recursion.md": "# Recursion\n\nA predicate may call itself.\n\n## Transitive closure\n\nWrite a plus sign.\n",
  "docs/flow-java.md": "# Data flow in Java\n\nFollow a value.\n",
  "docs/flow-go.md": "# Data flow in Go\n\nFollow a value.\n",
  "docs/paths.md": "# Creating path queries\n\nShow each step.\n",
  "docs/metadata.md": "# Metadata for CodeQL queries\n\nWrite a comment.\n",
  "docs/basics.md": "# Basics\n\n## Query metadata\n\nQuery metadata comes first.\n",
  "shared/dataflow/qlpack.yml": manifest("acme/dataflow"),
  ...query("java/ql/src/Edges", { id: "java/path-query-edges", name: "Path query with no edges" }),
  "docs/japanese.md": "# 概要\n\nこのクエリは脆弱性を検出します。Ein naïver Test.\n",
});

let engine: Engine;
beforeAll(async () => {
  const opened = await workspace.open();
  const renderer = new PageRenderer(await assembleSite(opened), opened, { base: "/", path: "/" });
  const index = await liveIndex(renderer, new PageCache(workspace.outside, workspace.root));
  engine = await startEngine(async (file) => JSON.parse((await index(file))!));
});
afterAll(() => workspace.remove());

async function hitsOf(text: string, choices = {}) {
  return (await engine.search(text, { part: "", language: "", ...choices })).hits(10);
}
const urlsOf = async (text: string, choices = {}) => (await hitsOf(text, choices)).map(({ url }) => url);

test.each([
  ["a language", "sql injection java", "queries/java/sql-injection.html"],
  ["a language", "C# sql injection", "queries/cs/sql-injection.html"],
  ["a language", "sql injection in c++", "queries/cpp/sql-injection.html"],
  ["a language", "golang data flow", "guides/flow-go.html"],
  ["a language", "kotlin data flow", "guides/flow-java.html"],
  ["a language", "typescript cross-site scripting", "queries/js/reflected.html"],
  ["a language and a page that all share", "recursion java", "guides/recursion.html"],
  ["a title that names another language", "Cast in the style of C", "queries/java/cast.html"],
  ["an id", "go/entities", "queries/go/entities.html"],
  ["a former id", "java/lengthy", "queries/java/long.html"],
  ["a CWE", "CWE-79 java", "queries/java/reflected.html"],
  ["a CWE", "go cwe 089", "queries/go/sql-injection.html"],
  ["an abbreviation", "xss go", "queries/go/reflected.html"],
  ["an abbreviation", "sqli c#", "queries/cs/sql-injection.html"],
  ["an abbreviation that only the CWE has", "xxe java", "queries/java/entities.html"],
  ["a stable query", "Query built from input java", "queries/java/sql-injection.html"],
  ["a page about the subject", "recursion", "guides/recursion.html"],
  ["a topic in a guide's title", "path query", "guides/paths.html"],
  ["a topic in another word order", "query metadata", "guides/metadata.html"],
  ["a heading", "transitive closure", "guides/recursion.html#transitive-closure"],
  ["a changelog", "java-queries changelog", "changelogs/acme/java-queries.html"],
  ["a pack", "acme/java-queries", "packs/acme/java-queries.html"],
  ["a typo", "recusrion", "guides/recursion.html"],
  ["a typo", "unsafe deserializaton", "queries/java/serial.html"],
  ["a British spelling", "deserialisation", "queries/java/serial.html"],
  ["the start of a word", "deseri", "queries/java/serial.html"],
  ["a script with no spaces", "脆弱性", "guides/japanese.html"],
  ["a word without its accents", "naiver", "guides/japanese.html"],
])("%s: %s", async (_kind, text, url) => {
  expect((await urlsOf(text))[0]).toBe(url);
});

test.each([
  ["MethodCall", "MethodCall"],
  ["methodcall java", "MethodCall"],
  ["MethodCal", "MethodCall"],
  ["DataFlow::Node", "DataFlow::Node"],
  ["Cfg::Node", "Cfg::Node"],
  ["getReceiver()", "MethodCall.getReceiver"],
  ["NewCall.getReceiver", "MethodCall.getReceiver"],
])("the declared name %s comes before text that mentions it", async (text, title) => {
  expect((await hitsOf(text))[0]).toMatchObject({ title, url: expect.stringMatching(/^library\/.*#/) });
});

test("a language leaves out the others, and a CWE leaves out those with a longer number", async () => {
  expect((await urlsOf("injection go")).filter((url) => !url.includes("/go/"))).toEqual([]);
  expect(await urlsOf("CWE-79")).not.toContain("queries/java/long.html");
});

test("the filters choose a part and a language", async () => {
  expect(await urlsOf("recursion", { part: "Changelogs" })).toEqual([expect.stringMatching(/^changelogs\/acme/)]);
  expect(await urlsOf("prepared statement", { language: "cpp" })).toEqual(["queries/cpp/sql-injection.html"]);
});

test("an excerpt marks the words that matched, in any form", async () => {
  expect((await hitsOf("writing signs"))[0]?.excerpt).toEqual(["", "Write", " a plus ", "sign", "."]);
});

test.each(["zzzzqqqq", "__proto__", "constructor.prototype.x", "::", "(((", "\u0000"])(
  "%j finds nothing",
  async (text) => {
    expect(await urlsOf(text)).toEqual([]);
  },
);
