import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  ancestorsOf,
  declarationsOf,
  documenting,
  entryFilesOf,
  exportsOf,
  findMember,
  importsOf,
  isSymbol,
  librariesOf,
  membersOf,
  overridden,
  queryModule,
  resolveName,
  resultTypeOf,
  signatureText,
  subtypesOf,
  targetOf,
} from "../../src/library/index.js";
import { manifest } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

const PACKS = {
  "lib/qlpack.yml": manifest("acme/maps-all", { library: true, dependencies: { "acme/graphs": "*" } }),
  "graphs/qlpack.yml": manifest("acme/graphs", { library: true, dependencies: { "acme/util": "*" } }),
  "util/qlpack.yml": manifest("acme/util", { library: true }),
};
const GRAPH = `signature class NodeSig;
module Graph<NodeSig N> { class Edge extends int { N getStart() { none() } } class Vertex = N; }`;

async function open(files) {
  const libraries = await librariesOf(await scratch({ ...PACKS, ...files }).open());
  return libraries.find(({ pack }) => pack.dir === "lib");
}

/** A query that imports `lib/maps.qll`. */
async function query(source, files = {}) {
  return queryModule([await open({ "lib/maps.qll": source, ...files })], "import maps");
}

const describeResult = (found) => (isSymbol(found) ? `${found.file.path} ${found.qualifiedName}` : found);
const typeIn = async (source, name, files?) => resolveName(name, "type", await query(source, files));
const namesOf = ({ members }) => members.map(({ qualifiedName }) => qualifiedName);

describe("an import", () => {
  const town = "class Town extends int { }";
  test.each([
    ["its own folder", ["lib/a/T.qll", "lib/T.qll", "graphs/T.qll"]],
    ["the pack's root", ["lib/T.qll", "graphs/T.qll"]],
    ["a dependency", ["graphs/T.qll", "util/T.qll"]],
    ["a dependency's dependency", ["util/T.qll"]],
  ])("tries %s before the rest", async (_, paths) => {
    const files = { "lib/a/B.qll": "import T", ...Object.fromEntries(paths.map((path) => [path, town])) };
    expect(describeResult(await typeIn("import a.B", "Town", files))).toBe(`${paths[0]} Town`);
  });

  test.each([
    ["private import T", "Town", "absent"],
    ["import T as U", "Town", "absent"],
    ["import T as U", "U::Town", "lib/T.qll Town"],
    ["private import T as U", "U::Town", "absent"],
    ["import T class Town extends int { }", "Town", "lib/maps.qll Town"],
    ["private module M { import T } import M", "Town", "lib/T.qll Town"],
    ["module A = B; module B = C::D; module C { module D { import T } }", "A::Town", "lib/T.qll Town"],
    ["import Last import T::First", "Deep", "lib/T.qll First::Last::Deep"],
    ["import T", "Hidden", "absent"],
    ["import T", "TRoad", "lib/T.qll TRoad"],
    ["import T", "TSecret", "absent"],
    ["import T", "QlBuiltins::BigInt", "built-in"],
    ["import T import Gone", "Town", "lib/T.qll Town"],
    ["import T import Gone", "Port", "unknown"],
    ["import T private import Gone", "Port", "absent"],
    ["import T import Broken", "Port", "unknown"],
    ["import T import Broken", "Town", "lib/T.qll Town"],
    ["module A = Gone;", "A::Town", "unknown"],
  ])("in `%s` makes %s mean %s", async (source, name, expected) => {
    const files = {
      "lib/T.qll": `${town} private class Hidden extends int { } newtype TWay = TRoad(); private newtype T = TSecret()
        module First { module Last { class Deep extends int { } } }`.replace(";", ""),
      "lib/Broken.qll": "class {",
    };
    expect(describeResult(await typeIn(source, name, files))).toBe(expected);
  });

  test("with arguments names a module, even beside a file of that name", async () => {
    const files = { "lib/Graph.qll": GRAPH };
    expect(await typeIn("private import Graph import Graph<int>", "Edge", files)).toMatchObject({ name: "Edge" });
  });

  test("of no file is absent only if no dependency is missing", async () => {
    const targetIn = async (files) => importsOf(queryModule([await open(files)], "import a.Gone"))[0].target;
    expect(await targetIn({})).toBe("absent");
    const util = manifest("acme/util", { library: true, dependencies: { "other/pack": "*" } });
    expect(await targetIn({ "util/qlpack.yml": util })).toBe("unknown");
  });

  test("gives the same through a module with many imports", async () => {
    const names = Array.from({ length: 20 }, (_, index) => `M${index}`);
    const files = Object.fromEntries(names.map((name) => [`lib/${name}.qll`, `import maps class ${name}A { }`]));
    const scope = await query(names.map((name) => `import ${name}`).join("\n"), files);
    expect(describeResult(resolveName("M19A", "type", scope))).toBe("lib/M19.qll M19A");
    expect(resolveName("M20A", "type", scope)).toBe("absent");
  });
});

test("a module's exports name the import that gives each, and whether it is deprecated", async () => {
  const library = await open({
    "lib/maps.qll": "deprecated import Old import New int f() { none() } module Impl implements Sig { int g(int n); }",
    "lib/Old.qll": "import New class Lane { } int f();",
    "lib/New.qll": "signature module Sig { int g(int n); default int h() { none() } } int f(int n);",
  });
  const list = (module) =>
    exportsOf(module).exports.map(({ symbol, via, isDeprecated }) => [symbol.name, via?.reference.name, isDeprecated]);
  const maps = library.module("lib/maps.qll");
  expect(list(maps)).toEqual([
    ["f", undefined, false],
    ["Impl", undefined, false],
    ["Sig", "New", false],
    ["f", "New", false],
    ["Lane", "Old", true],
  ]);
  expect(list(maps.named("Impl")[0]).map(([name]) => name)).toEqual(["g", "h"]);
});

describe("an instantiated module", () => {
  const files = { "graphs/Graph.qll": GRAPH };
  const source = `private import Graph class Town { int size(); } class Port { }
    module Towns = Graph<Town>; module Wrap<NodeSig M> { import Graph<M> } module Ports = Wrap<Port>;
    signature module InputSig { class Node; }
    module Flow<InputSig Input> { Input::Node first(); import Input }
    module Roads implements InputSig { class Node = Town; } module RoadFlow = Flow<Roads>;`;

  test.each([
    ["Towns", "Town"],
    ["Ports", "Port"],
  ])("%s has its argument for a parameter", async (module, argument) => {
    const getStart = findMember(await typeIn(source, `${module}::Edge`, files), "getStart");
    expect(resultTypeOf(getStart)).toMatchObject({ name: argument });
    expect(signatureText(getStart)).toBe(`${argument} getStart()`);
    expect(signatureText(getStart.origin)).toBe("N getStart()");
  });

  test("reaches through aliases of parameters and module parameters", async () => {
    const scope = await query(source, files);
    expect(namesOf(membersOf(resolveName("Towns::Vertex", "type", scope)))).toEqual(["Town.size"]);
    expect(resultTypeOf(resolveName("RoadFlow::first/0", "predicate", scope))).toMatchObject({ name: "Town" });
    expect(targetOf(resolveName("RoadFlow::Node", "type", scope))).toMatchObject({ name: "Town" });
  });
});

describe("a class", () => {
  const source = `private import internal.Base
    class Left extends Base { int left(); private int secret(); }
    class Middle extends Base { override int id(); }
    class Right extends Middle { int id(int n); }
    class Both extends Left, Base, Right { int own(); }
    class Again extends Both { override int id(); }
    class View instanceof Both { int view(); }
    final class Sealed = Left; class Shadow extends Sealed { int left(); }
    class Partial extends Left, Gone { }`;
  const files = { "lib/internal/Base.qll": "class Base extends @base { /** Its id. */ int id(); int field; }" };

  test.each([
    ["Both", ["Both.own", "Left.left", "Right.id", "Middle.id", "Base.field"], true],
    ["View", ["View.view"], true],
    ["Sealed", ["Left.left", "Base.id", "Base.field"], true],
    ["Shadow", ["Shadow.left", "Base.id", "Base.field"], true],
    ["Partial", ["Left.left", "Base.id", "Base.field"], false],
  ])("%s has the nearest of each member", async (name, expected, isComplete) => {
    const members = membersOf(await typeIn(source, name, files));
    expect([namesOf(members), members.isComplete]).toEqual([expected, isComplete]);
  });

  test("tells a member that is absent from one that is unknown", async () => {
    const scope = await query(source, files);
    const find = (type, name, arity?) => describeResult(findMember(resolveName(type, "type", scope), name, arity));
    expect([find("Right", "id", 0), find("Right", "id", 2), find("Partial", "other")]).toEqual([
      "lib/maps.qll Middle.id",
      "absent",
      "unknown",
    ]);
  });

  test("has overrides that inherit a comment, and subtypes", async () => {
    const again = await typeIn(source, "Again", files);
    const [id] = again.members;
    expect(overridden(id).map(({ qualifiedName }) => qualifiedName)).toEqual(["Middle.id"]);
    expect(documenting(id).doc).toBe("Its id.");
    const subtypes = (name) => subtypesOf(resolveName(name, "type", again), [again.file.library]).map((s) => s.name);
    expect([subtypes("Both"), subtypes("Left")]).toEqual([
      ["Again", "View"],
      ["Both", "Shadow", "Partial"],
    ]);
  });
});

describe("what QL would refuse", () => {
  test.each([
    ["class A = B; class B = A;", "A"],
    ["class A extends B { } class B extends A { }", "A"],
    ["module M = N; module N = M; class A = M::B;", "A"],
    ["signature class S; module M<S T> { import M<T> class A { } } import M<int>", "A"],
    ["signature class S; module M<S T> { module N = M<T>::N; } class A = M<int>::N::B;", "A"],
    ["signature class S; module M<S T> { class A extends M<A>::A { } } import M<int>", "A"],
    ["signature module S { } module M<S T> { import T } module N = M<N>; class A = N::B;", "A"],
  ])("ends: %s", async (source, name) => {
    const type = await typeIn(source, name);
    expect(type).toMatchObject({ name });
    expect(membersOf(type).members).toEqual([]);
  });

  test("ends for any tangle of imports, aliases and supertypes", async () => {
    const library = await open({});
    const name = fc.constantFrom("A", "B", "C", "T");
    const use = fc.array(fc.tuple(name, fc.option(name)), { minLength: 1, maxLength: 2 });
    const text = use.map((parts) => parts.map(([each, arg]) => (arg ? `${each}<${arg}>` : each)).join("::"));
    const { body } = fc.letrec((tie) => ({
      body: fc.array(tie("item"), { maxLength: 5 }).map((items) => items.join(" ")),
      item: fc.oneof(
        { maxDepth: 3 },
        text.map((target) => `import ${target}`),
        fc.tuple(name, text).map(([own, target]) => `module ${own} = ${target};`),
        fc.tuple(name, text).map(([own, target]) => `class ${own} = ${target};`),
        fc.tuple(name, text).map(([own, target]) => `class ${own} extends ${target} { override ${target} f(); }`),
        fc
          .tuple(name, fc.boolean(), tie("body"))
          .map(([own, is, inner]) => `module ${own}${is ? "<A T>" : ""} { ${inner} }`),
      ),
    }));
    const visit = (symbol, depth) => {
      if (symbol.parent) signatureText(symbol);
      if (symbol.kind === "class") membersOf(symbol).members.forEach(documenting);
      if (symbol.kind !== "module" || depth === 0) return;
      for (const each of exportsOf(symbol).exports) visit(each.symbol, depth - 1);
    };
    fc.assert(
      fc.property(body, (source) => {
        const module = queryModule([library], source);
        expect(module.file.fault).toBeUndefined();
        visit(module, 3);
      }),
      { seed: 15, numRuns: 1500 },
    );
  });
});

test("chains that are deeper than the call stack are followed", async () => {
  const chain = (line) => Array.from({ length: 12_000 }, (_, index) => line(index, index + 1)).join("\n");
  const library = await open({
    "lib/maps.qll": `${chain((a, b) => `module M${a} = M${b}; class A${a} = A${b}; class C${a} extends C${b} { }`)}
      module M12000 { class Town { } } class A12000 { int f(); } class C12000 { }`,
  });
  const type = (name) => resolveName(name, "type", library.module("lib/maps.qll"));
  expect(type("M0::Town")).toMatchObject({ name: "Town" });
  expect(namesOf(membersOf(type("A0")))).toEqual(["A12000.f"]);
  expect(ancestorsOf(type("C0")).types).toHaveLength(12_000);
  expect(declarationsOf(library)).toHaveLength(36_005);
});

test.each([
  [["maps.qll", "default.qll", "Options.qll"], ["lib/maps.qll"]],
  [["towns.qll", "Options.qll"], ["lib/towns.qll"]],
  [["Options.qll", "a/maps.qll"], ["lib/Options.qll"]],
  [["a/maps.qll"], []],
])("the entry modules among %j are %j", async (paths, expected) => {
  expect(entryFilesOf(await open(Object.fromEntries(paths.map((path) => [`lib/${path}`, ""]))))).toEqual(expected);
});
