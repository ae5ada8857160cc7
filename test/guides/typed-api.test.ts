import { describe, expect, test } from "vitest";
import { manifest } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

const TOWNS = `class Place extends @place { string getName() { none() } }
class Town extends Place {
  Road getRoad(int index) { none() }
  private Town getTwin() { none() }
}
class Port extends Town { predicate hasDock() { none() } }
class Road extends Place { Town getEnd() { none() } }
class Stop instanceof Town { }
final class City = Town;
module Maps {
  class Pin extends @pin { Town asTown() { none() } }
  Pin pinOf(Town town) { none() }
}
`;
const LIBRARY = {
  "lib/qlpack.yml": manifest("acme/towns", { library: true, extractor: "ruby" }),
  "lib/ruby.qll": "import map.Towns",
  "lib/map/Towns.qll": TOWNS,
  "lib/sea/Docks.qll": "module Docks { module Pier { } }",
  "lib/sea/Ships.qll": "class Ship extends @ship { }\nclass Road extends @lane { predicate isDeep() { none() } }",
};

const ql = (code: string) => `\`\`\`ql\n${code}\n\`\`\``;
const guide = (body: string) => ({ "docs/ruby.md": `# Towns\n\n${body}\n` });
const stale = (findings) => findings.filter(({ rule }) => rule === "guide-unknown-api");
const names = (findings) => stale(findings).map(({ problem }) => /"(.*?)"/.exec(problem)?.[1]);
const lint = (body: string, more = {}) => scratch({ ...LIBRARY, ...guide(body), ...more }).findings("lint", "docs");

describe("a member must belong to the type of", () => {
  test.each([
    ["a variable", "from Road r, Town t select r.getEnd(), t.getName(), t.getEnd()"],
    ["a parameter", "predicate p(Town t) { exists(Road r | r.getEnd() = t.getEnd()) }"],
    [
      "a field, and this",
      "class C extends Town { Road r; C() { any() } predicate p() { r.getEnd() = this.getEnd() } }",
    ],
    ["a result", "Town find() { result.getEnd() = _ }"],
    ["a chain", "from Town t select t.getRoad(0).getEnd+().getEnd()"],
    ["a cast", "from Place p select p.(Road).getEnd(), p.(Town).getEnd()"],
    ["any", "select any(Town t | t = t).getEnd()"],
    ["a module's predicate", "select Maps::pinOf(_).asTown().getEnd()"],
    ["a qualified name", "from Maps::Pin p select p.getEnd()"],
    ["an alias", "from City c select c.getRoad(0), c.getEnd()"],
    ["a class that is only instanceof another", "from Stop s select s.getEnd()"],
    ["a class that is not imported", "from Ship s select s.getEnd()"],
    ["a module", "select Maps::getEnd()"],
  ])("%s", async (_name, code) => expect(names(await lint(ql(code)))).toEqual(["getEnd"]));

  test("a class in prose, and one that another block declares", async () => {
    const blocks = `${ql("class Big extends Town { }")}\n\n${ql("from Big b select b.getName(), b.hasDock()")}`;
    expect(names(await lint(`\`Road.getEnd()\`, \`Town.getEnd()\`\n\n${blocks}`))).toEqual(["getEnd", "hasDock"]);
  });
});

test.each([
  ["a variable that is not declared", "select t.getEnd()"],
  ["a variable of an earlier predicate", "predicate p(Town t) { any() } predicate q() { t.getEnd() = _ }"],
  ["a type that the reader declares", "from Mine m select m.getEnd()"],
  ["a class with parts left out", "class C extends Town { ... } from C c select c.getEnd()"],
  ["the guide's own member", "class C extends Town { Town getEnd() { none() } } from C c select c.getEnd()"],
  ["classes that extend each other", "class A extends B { } class B extends A { } from A a select a.getEnd()"],
  ["a name that an import gives another meaning", "import sea.Ships\nfrom Road r where r.isDeep() select r"],
  ["a module that has the name of its file", "import sea.Docks::Docks\nimport Docks::Pier"],
  ["a class that the reader's own file may declare", "import Ship\nfrom Ship s select s.getEnd()"],
  ["an instantiated module", "from Make<Town>::Town t select t.getEnd()"],
  ["any with a result of its own", "select any(Town t | t = t | t.getRoad(0)).getEnd()"],
  ["arguments that are left out", "from Town t select t.getRoad(..., 1)"],
  ["a comma inside an argument", "from Town t select t.getRoad([1, 2]), t.getRoad(f(1, 2)), t.toString()"],
])("nothing is reported for %s", async (_name, code) => expect(names(await lint(ql(code)))).toEqual([]));

test.each([
  [
    "from Town t select t.hasDock()",
    '"hasDock" is not a member of the class Town (lib/map/Towns.qll). Use a subclass that has it, such as Port.',
  ],
  ["from Town t select t.getRoad()", 'The predicate "getRoad" of the class Town takes 1 argument, not 0.'],
  ["import sea.Docks::Docks::Peer", 'declares "Peer". Did you mean "Pier"?'],
  ["from Town t select t.getTwin()", '"getTwin" is not a member'],
  ["from Maps::Pins p select p", 'declares "Pins". Did you mean "Pin"?'],
])("%s is explained", async (code, words) => {
  expect(await lint(ql(code))).toMatchObject([{ message: expect.stringContaining(words) }]);
});

describe("with a dependency that is missing", () => {
  const more = {
    "lib/qlpack.yml": manifest("acme/towns", { library: true, extractor: "ruby", dependencies: { "other/base": "*" } }),
    "lib/map/Hills.qll": "import base.Land\nclass Hill extends Land { }",
  };
  const hill = ql("import map.Hills\nfrom Hill h select h.getEnd(), h.getHeight()");

  test("nothing is reported that it could declare", async () => {
    expect(await lint(`${hill}\n\n${ql("from Ship s, Town t select s.getEnd(), t.getEnd()")}`, more)).toEqual([]);
  });

  test("the search path supplies it", async () => {
    const packs = scratch({
      "base/qlpack.yml": manifest("other/base", { library: true }),
      "base/base/Land.qll": "class Land extends @land { int getHeight() { none() } }",
    });
    const workspace = scratch({ ...LIBRARY, ...guide(hill), ...more });
    expect(names(await workspace.findings("lint", "docs", "--search-path", packs.root))).toEqual(["getEnd"]);
  });
});

test.each([
  [
    "moves a member to a subclass",
    TOWNS.replace("Town getEnd() { none() } }", "} class Lane extends Road { Town getEnd() { none() } }"),
    ["getEnd"],
  ],
  ["changes a supertype", TOWNS.replace("Road extends Place", "Road extends @road"), ["getName"]],
  ["makes a member private", TOWNS.replace("Town getEnd", "private Town getEnd"), ["getEnd"]],
  ["removes something else", TOWNS.replace("class Stop instanceof Town { }", ""), []],
])("check reports only what is broken by a change that %s", async (_name, text, expected) => {
  const workspace = scratch({ ...LIBRARY, ...guide(ql("from Road r select r.getEnd(), r.getName(), r.hasDock()")) });
  const base = workspace.commit();
  expect(names(await workspace.write({ "lib/map/Towns.qll": text }).findings("check", "--base", base))).toEqual(
    expected,
  );
});
