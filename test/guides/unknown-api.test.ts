import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { runLinters } from "../../src/lint/run.js";
import { scopeOfPaths } from "../../src/lint/scope.js";
import { manifest, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

const GUIDE = "docs/towns-in-ruby.md";
const TOWNS = "ruby/lib/map/Towns.qll";
const RUBY = { library: true, extractor: "ruby", dbscheme: "ruby.dbscheme", dependencies: { "acme/util": "*" } };
const LIBRARY = {
  "ruby/lib/qlpack.yml": manifest("acme/towns", RUBY),
  "ruby/lib/ruby.dbscheme": "isCapital(\n  int id: @town ref\n);\n",
  [TOWNS]: `class Town extends @town {
  Town getNeighbor() { none() }
  private Town getSecretTwin() { none() }
}
module Roads { predicate linked(Town a) { none() } }
`,
  "util/qlpack.yml": manifest("acme/util", { library: true }),
  "util/Lists.qll": "predicate isSorted() { any() }\n",
  "other/qlpack.yml": manifest("acme/other", { library: true }),
  "other/Other.qll": "predicate isUnrelated() { any() }\n",
};

const ql = (code: string) => `\`\`\`ql\n${code}\n\`\`\``;
const guide = (body: string, file = GUIDE) => ({ [file]: `# Towns\n\n${body}\n` });
const own = (findings) => findings.filter(({ rule }) => rule === "guide-unknown-api" || rule === "library-syntax");
const lint = async (files, ...paths: string[]) =>
  own(await scratch({ ...LIBRARY, ...files }).findings("lint", "--only", "guides", ...paths));
const names = (findings) => findings.map(({ problem }) => /"(.*?)"/.exec(problem)?.[1]);
const places = (findings) => findings.map(({ file, line, column }) => `${file}:${line}:${column}`);

describe("what is reported", () => {
  test.each([
    ["every shape of a mention", "`getA1` `isA2()` `.hasA3(0)` `asA4*` `getA5/1` `Town.getA6()` `Roads::isA7`", 7],
    ["a name of a pack that is no dependency", "`isUnrelated`", 1],
    ["calls on a class and on a module", ql("t.twin+() = t and Roads::joined(t)"), 2],
    ["imports of files and of modules", ql("import map.Rivers\nimport Rivers::Paths\nimport map.towns"), 3],
    ["a call, even if another language has its name", `${ql("t.getPort()")}\n\n\`\`\`rb\nt.getPort\n\`\`\``, 1],
  ])("%s", async (_, body, count) => expect(await lint(guide(body))).toHaveLength(count));

  test.each([
    ["declared names", "`getNeighbor` `isSorted` `getSecretTwin` `isLowercase` `isCapital`"],
    ["imports that resolve", ql("import map.Towns::Roads\nimport Lists\nimport Roads")],
    ["the guide's own", `\`isBig\`\n\n${ql("module M { predicate isBig() { ... } }\nimport M\nM::isBig()")}`],
    ["a file for the reader to write", `Save it as \`Mine.qll\`.\n\n${ql("import Mine")}`],
    ["a head or a parameter shown in prose", "`predicate isNew()`, `isNew`; `near(a, isByRoad)`, `isByRoad`"],
    ["a method that a query looks for", `\`getHeader\`\n\n${ql('m.matches("getHeader")')}`],
    ["members of what is not QL", "`request.getHeader()` and `Request.getHeader`"],
    ["placeholders and other words", "`getXxx` `getAXyz` `getter` `island` `get_name` `Member[getName]`"],
  ])("not %s", async (_, body) => expect(await lint(guide(body))).toEqual([]));

  test("is placed at the name, once for an include, however the files are saved", async () => {
    const page = (title: string) => `${title}\n=====\n\n.. include:: part.inc\n`;
    const findings = await lint({
      "docs/ruby/a.rst": page("One"),
      "docs/ruby/b.rst": page("Two"),
      "docs/ruby/part.inc":
        "See ``Town.getPort``.\r\n\r\n.. code-block:: ql\r\n\r\n   select t.getNeighbor().getDock()\r\n",
      ...guide(`> ${ql("select t.getPier()").replaceAll("\n", "\n> ")}`),
      [TOWNS]: Buffer.from(`\uFEFF${LIBRARY[TOWNS].replaceAll("\n", "\r\n")}`, "utf16le"),
    });
    expect(places(findings)).toEqual(["docs/ruby/part.inc:1:12", "docs/ruby/part.inc:5:27", `${GUIDE}:4:12`]);
  });

  test("is limited to the files that are named", async () => {
    const files = { ...guide("`getPort`"), ...guide("`getDock`", "docs/ruby.md"), "util/Bad.qll": "class {" };
    expect(names(await lint(files, GUIDE))).toEqual(["getPort"]);
    expect(places(await lint(files, "util"))).toEqual(["util/Bad.qll:1:7"]);
  });
});

describe("a guide's language", () => {
  const stale = (file: string, title = "Towns") => ({ [file]: `# ${title}\n\n\`getPort\`\n` });
  const config = (guides) => ({ "qlpress.yml": JSON.stringify({ library: { guides } }) });

  test.each([
    ["its path", stale("docs/ruby/towns.md"), 1],
    ["its title", stale("docs/towns.md", "Towns in Ruby"), 1],
    ["config, by language", { ...stale("docs/towns.md"), ...config({ "docs/t*": "Ruby", docs: "none" }) }, 1],
    ["config, by pack", { ...stale("docs/towns.md"), ...config({ docs: "acme/util" }) }, 1],
    ["config, which comes first", { ...stale(GUIDE), ...config({ docs: "none" }) }, 0],
    ["nothing", stale("docs/towns.md"), 0],
    ["a language with no library", stale("docs/rust.md"), 0],
    ["a language with only models", { ...stale("docs/go.md"), "m/qlpack.yml": manifest("a/go", { library: true }) }, 0],
    [
      "a workspace's own extractor",
      { ...stale("docs/cobol.md"), "util/qlpack.yml": manifest("acme/util", { library: true, extractor: "cobol" }) },
      1,
    ],
  ])("%s", async (_, files, count) => expect(await lint(files)).toHaveLength(count));

  test("with a dependency outside the workspace, only what is known to be gone is reported", async () => {
    const findings = await lint({
      "util/qlpack.yml": manifest("acme/util", { library: true, dependencies: { "codeql/ruby-all": "*" } }),
      "ruby/lib/CHANGELOG.md": "## 1.0.0\n\n* Removed `getPort`.\n",
      ...guide("`getPort` and `getReceiver`"),
    });
    expect(names(findings)).toEqual(["getPort"]);
  });
});

describe("the advice", () => {
  const changelog = `## 3.0.0

* Fixed a crash in the replacement of getPort.
* Deleted \`getBay\`. Use \`getPort\` instead.

## 2.0.0

### Breaking Changes

* Deleted these from \`Town\`:
  * \`getPort()\`
* Removed \`map/Rivers.qll\`.
* Deleted ${"`getOther`, ".repeat(40)}\`getMiddle\`${", `getAnother`".repeat(40)}.

## 1.0.0

* Deprecated \`getPort\` and \`getDock\`.
`;
  const problemWith = async (body: string, more = {}) =>
    (await lint({ "ruby/lib/CHANGELOG.md": changelog, ...guide(body), ...more }))[0].problem;

  test.each([
    ["`getPort`", '2.0.0 says: "Deleted these from `Town`: * `getPort()`"'],
    ["`town.getNeighbor().getDock*()`", '1.0.0 says: "Deprecated `getPort` and `getDock`."'],
    [ql("import map.Rivers"), '2.0.0 says: "Removed `map/Rivers.qll`."'],
  ])("quotes the entry that removed %s", async (body, ending) => {
    expect(await problemWith(body)).toContain(`The changelog of acme/towns ${ending}`);
  });

  test.each([
    "Deleted `getOld` as well as `isGone`.",
    "Deleted many predicates, such as `isGone`.",
    "Removed `getOld`, along with `isGone`.",
    "`Town.isGone` no longer exists.",
  ])("quotes %s", async (entry) => {
    expect(await problemWith("`isGone`", { "ruby/lib/CHANGELOG.md": `## 1.0.0\n\n* ${entry}\n` })).toContain(entry);
  });

  test("cuts a long entry around the name", async () => {
    expect(await problemWith("`getMiddle`")).toMatch(/says: "….{100,160}`getMiddle`.{100,160}…"$/);
  });

  test("quotes a note that is not yet released", async () => {
    const pending = { "util/change-notes/2025-03-04-gone.md": note("breaking", "* Removed `isGone`.\n") };
    expect(await problemWith("`isGone`", pending)).toContain('A change note of acme/util says: "Removed `isGone`."');
  });

  test.each([
    ["`getNeigbor`", 'Did you mean "getNeighbor"?'],
    ["`getNeighborWithLabel`", 'Did you mean "getNeighbor"?'],
    ["`getNeigh`", 'Did you mean "getNeighbor"?'],
    [ql("import old.place.Towns"), 'Did you mean "map.Towns"?'],
    ["`getSecretTwins`", expect.stringContaining("library.guides")],
  ])("suggests only what can be used, for %s", async (body, cure) => {
    expect(await lint(guide(body))).toMatchObject([{ cure }]);
  });
});

describe("a file that cannot be read", () => {
  test("costs only itself, and its names stay known", async () => {
    const findings = await lint({
      [TOWNS]: "class Town {\n  Town getNeighbor() { none() }\n",
      "queries/qlpack.yml": manifest("acme/queries"),
      "queries/NoLibrary.qll": "class {",
      ...guide("`getNeighbor` and `isSorted`"),
    });
    expect(findings).toMatchObject([{ file: TOWNS, line: 1, column: 12, rule: "library-syntax", severity: "warning" }]);
  });

  test("costs only itself when it is not even text", async () => {
    const findings = await lint({ [TOWNS]: "\0\0\0", ...guide("`getNeighbor`") });
    expect(findings).toMatchObject([{ file: TOWNS, rule: "library-syntax", severity: "warning" }]);
  });
});

describe("check", () => {
  async function check(edit) {
    const body = `\`getNeighbor\`, \`isSorted\` and \`getLongGone\`.\n\n${ql("import Lists")}`;
    const workspace = scratch({ ...LIBRARY, ...guide(body) });
    const base = workspace.commit();
    edit(workspace);
    return own(await workspace.findings("check", "--base", base));
  }

  test("reports the guides that use a removed name, and not their older faults", async () => {
    const findings = await check((workspace) => workspace.write({ [TOWNS]: "class Town extends @town { }" }));
    expect(places(findings)).toEqual([`${GUIDE}:3:2`]);
    expect(findings[0].problem).toBe(`This guide still uses "getNeighbor", but this change removes it from ${TOWNS}.`);
  });

  test("reports the names and the import of a file deleted from a dependency", async () => {
    expect(names(await check((workspace) => fs.rmSync(workspace.path("util/Lists.qll"))))).toEqual([
      "isSorted",
      "Lists",
    ]);
  });

  test("reports a removed class and a removed call with nothing before it, which lint leaves alone", async () => {
    const body = `\`OldPort\`, \`Port\` and \`findPort()\`\n\n${ql("from Port p where findPort(p.(OldPort)) select Unheard::Of")}`;
    const ports = { "util/Ports.qll": "class Port { } class OldPort { } predicate findPort();" };
    const workspace = scratch({ ...LIBRARY, ...guide(body), ...ports });
    const base = workspace.commit();
    workspace.write({ "util/Ports.qll": "" });
    const found = names(own(await workspace.findings("check", "--base", base)));
    expect(found).toEqual(["OldPort", "findPort", "Port", "findPort", "OldPort"]);
    expect(own(await workspace.findings("lint", "--only", "guides"))).toEqual([]);
  });

  test("accepts a name that moved to another file", async () => {
    const moved = { "util/Lists.qll": "import Sorting", "util/Sorting.qll": LIBRARY["util/Lists.qll"] };
    expect(await check((workspace) => workspace.write(moved))).toEqual([]);
  });

  test("takes no name for removed from a file that is no longer text", async () => {
    expect(places(await check((workspace) => workspace.write({ [TOWNS]: "\0\0\0" })))).toEqual([`${TOWNS}:1:1`]);
  });

  test("reports all of a guide that was edited", async () => {
    expect(names(await check((workspace) => workspace.write(guide("`getLongGone`"))))).toEqual(["getLongGone"]);
  });
});

test("linting a note runs neither rule and reads no library", async () => {
  const file = "ruby/lib/change-notes/2025-03-04-fix.md";
  const workspace = await scratch({ ...LIBRARY, ...guide("`getPort`"), [file]: note() }).open();
  const { rules } = await runLinters(workspace, scopeOfPaths(workspace, [file]));
  expect(rules.map(({ id }) => id)).not.toContain("guide-unknown-api");
  expect([...workspace.files.touched()]).not.toContain(TOWNS);
});
