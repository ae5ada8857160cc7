import { describe, expect, it } from "vitest";
import { parseModuleFile } from "../../../src/library/module-file.js";
import { referenceText } from "../../../src/library/reader/declarations.js";
import { withMembers } from "../../../src/library/resolver/symbol.js";
import { readQlDoc } from "../../../src/text/qldoc.js";
import { SourceFile } from "../../../src/text/source-file.js";

const read = (text) => parseModuleFile(SourceFile.fromText("A.qll", text));

function declarationsOf(source) {
  const { module, fault } = read(source);
  expect(fault).toBeUndefined();
  return withMembers(module.members);
}

const outline = (source) => declarationsOf(source).map(({ kind, name, arity }) => `${kind} ${name}/${arity}`);
const docText = (source, span) => span && readQlDoc(source, span).text;

describe("declarations", () => {
  it.each([
    ["predicate near(Town a, Map::Town b) { a = b }", ["predicate near/2"]],
    ["@town capital();", ["predicate capital/0"]],
    ["Graph<Town, road/2>::Path route(int n) { none() }", ["predicate route/1"]],
    ["int hops(Town t) = shortestDistances(start/1, road/2)(_, t, result)", ["predicate hops/1"]],
    ["predicate close = Map::near/2;", ["predicate close/2"]],
    ["signature predicate roadSig(Town a, Town b);", ["predicate roadSig/2"]],
    ["signature class Place;", ["class Place/0"]],
    [
      "class Town extends @town { int size; Town() { size = 1 } Town getTwin() { none() } }",
      ["class Town/0", "field size/0", "characteristic Town/0", "predicate getTwin/0"],
    ],
    [
      "newtype TWay = TRoad(Town a, Town b) { a != b } or TRiver()",
      ["newtype TWay/0", "branch TRoad/2", "branch TRiver/0"],
    ],
    [
      "module Graph<Place P, Edges<P>::edge/2 e> { module Inner { default int size() { result = 0 } } }",
      ["module Graph/0", "module Inner/0", "predicate size/0"],
    ],
    ["library::Book getBook() { none() }", ["predicate getBook/0"]],
  ])("reads %s", (source, expected) => {
    expect(outline(source)).toEqual(expected);
  });

  it("skips bodies, whatever their strings and comments hold", () => {
    const source = 'predicate a() { x = "}\\"{" /* } */ // }\n and y = 4 / 2 }\npredicate b() { any() }';
    expect(outline(source)).toEqual(["predicate a/0", "predicate b/0"]);
  });

  it("keeps supertypes and what aliases stand for", () => {
    const [port, way, roads, config] = declarationsOf(`
      class Port extends Town, Map::Coast instanceof @port { }
      class TLand = TRoad or TRail;
      module Roads = Graph<Town, road/2>;
      module Config implements Graph::InputSig<Town> { }`);
    expect(port.extends.map(referenceText)).toEqual(["Town", "Map::Coast"]);
    expect(port.instanceOf.map(referenceText)).toEqual(["@port"]);
    expect(way.aliasOf.map(referenceText)).toEqual(["TRoad", "TRail"]);
    expect(roads.aliasOf.map(referenceText)).toEqual(["Graph<Town, road/2>"]);
    expect(config.extends.map(referenceText)).toEqual(["Graph::InputSig<Town>"]);
  });

  it("gives the annotations, the comment, the position of the name, and the types", () => {
    const source = "/** File. */\n\n/** Twice `n`. */\nbindingset[n, result]\nprivate int twice(int n) { none() }";
    const [twice] = declarationsOf(source);
    expect(twice.annotations).toEqual(["bindingset[n,result]", "private"]);
    expect(docText(source, twice.doc)).toBe("Twice `n`.");
    expect(twice.offset).toBe(source.indexOf("twice("));
    expect(twice).toMatchObject({ result: { name: "int" }, parameters: [{ name: "n", type: { name: "int" } }] });
  });

  it("reads imports, in modules too", () => {
    const { module } = read("private import a.b.C as D\nmodule M { import Graph<Town>::Paths }");
    expect(module.members[0]).toMatchObject({ name: "D", aliasOf: [{ name: "a.b.C" }], annotations: ["private"] });
    expect(referenceText(module.members[1].imports[0].reference)).toBe("Graph<Town>::Paths");
  });
});

describe("the file's comment", () => {
  it.each([
    ["before an import", "/** File. */\nimport a", "File."],
    ["before a named import", "/** File. */\nimport a as B", "File."],
    ["before another comment", "// License\n/** File. */\n/** Class. */\nclass A { }", "File."],
    ["before the module line", "/** File. */\ndeprecated module;\nclass A { }", "File."],
    ["alone", "/** File. */", "File."],
    ["directly before a declaration, which takes it", "/** Class. */\nclass A { }", undefined],
  ])("%s", (_, source, expected) => {
    expect(docText(source, read(source).module.doc)).toBe(expected);
  });

  it("comes with the annotations of the module line", () => {
    expect(read("overlay[local?]\ndeprecated module;").module.annotations).toEqual(["overlay[local?]", "deprecated"]);
  });
});

describe("faults", () => {
  it.each([
    ["class A { } ^/* open", "This comment is never closed."],
    ['predicate p() { x = ^"open\n }', "This string is never closed."],
    ["predicate p() ^{ any()", 'This "{" is never closed.'],
    ["module M ^{ class A { }", 'This "{" is never closed.'],
    ["module M = Make^<T;", 'This "<" is never closed.'],
    ["class A { } ^}", 'Expected a declaration, but found "}".'],
    ["predicate p(int^) { }", 'Expected the name of a parameter, but found ")".'],
    ["class A extends^\n", "Expected a type, but found the end of the file."],
    [`import ${"A::".repeat(64)}^A`, "This name is nested deeper than the limit of 64."],
    ["^select 1", 'Expected a declaration, but found "select".'],
    ["module M {".repeat(64) + "^module M {", "Modules are nested deeper than the limit of 64."],
  ])("%#: is placed and explained", (marked, problem) => {
    expect(read(marked.replace("^", "")).fault).toMatchObject({ line: 1, column: marked.indexOf("^") + 1, problem });
  });
});
