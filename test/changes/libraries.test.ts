import { describe, expect, test } from "vitest";
import { manifest } from "../support/packs.js";
import { branch, changesOf, diffOf, type Edits } from "./support.js";

const FILE = "lib/Shapes.qll";
const SHAPE = "class Shape extends int { int getArea() { none() } }\n";
const square = (members = "", head = "class Square extends Shape") => `${SHAPE}${head} { ${members} }\n`;
const SIDE = "int getSide() { none() }";

describe("in one file", () => {
  test.each([
    ["a member is removed", square(SIDE), square(), ["breaking: removed Square.getSide/0"]],
    ["a member becomes private", square(SIDE), square(`private ${SIDE}`), ["breaking: removed Square.getSide/0"]],
    ["a member is added", square(), square(SIDE), ["feature: added Square.getSide/0"]],
    ["a member is deprecated", square(SIDE), square(`deprecated ${SIDE}`), ["deprecated: deprecated Square.getSide/0"]],
    ["an override is added", square(), square("override int getArea() { any() }"), []],
    ["an override is removed", square("override int getArea() { any() }"), square(), []],
    ["a class is removed with its members", square(SIDE), SHAPE, ["breaking: removed Square"]],
    [
      "an inherited member is removed",
      square(),
      square().replace("int getArea() { none() }", ""),
      ["breaking: removed Shape.getArea/0"],
    ],
    [
      "a member moves up",
      square(SIDE),
      square().replace("int getArea", `${SIDE} int getArea`),
      ["feature: added Shape.getSide/0"],
    ],
    [
      "a member of a private supertype is removed",
      `private ${square()}`,
      `private ${square()}`.replace("int getArea() { none() }", ""),
      ["breaking: removed Square.getArea/0"],
    ],
    [
      "a member is removed behind an alias that has a subclass",
      `private module Impl { ${square()} } final class Box = Impl::Square; class Cube extends Box { }`,
      `private module Impl { ${square().replace("int getArea() { none() }", "")} } final class Box = Impl::Square; class Cube extends Box { }`,
      ["breaking: removed Box.getArea/0"],
    ],
    [
      "a class is renamed behind an alias",
      square(SIDE),
      `${square(SIDE, "class Box extends Shape")}deprecated class Square = Box;`,
      ["deprecated: deprecated Square", "feature: added Box"],
    ],
    ["a supertype is lost", square(), square("", "class Square extends int"), ["breaking: changed Square"]],
    ["a supertype is gained", square("", "class Square extends int"), square(), ["minorAnalysis: changed Square"]],
    [
      "a name in a module is removed",
      "module Flow { class Edge extends int { } predicate step(int a) { none() } }",
      "module Flow { predicate step(int a) { none() } }",
      ["breaking: removed Flow::Edge"],
    ],
    ["a module is added with its content", "", "module Flow { class Edge extends int { } }", ["feature: added Flow"]],
    ["a newtype loses a branch", "newtype T = A() or B()", "newtype T = A()", ["breaking: removed B"]],
    [
      "a parameter is renamed, and a body changes",
      "predicate p(int a) { a = 1 }",
      "/** P. */ predicate p(int b) { b = 2 }",
      [],
    ],
    ["a private name is removed", "private predicate p() { none() }", "", []],
    [
      "a parameter takes other values",
      "predicate p(int a) { none() }",
      "predicate p(string a) { none() }",
      ["breaking: changed p/1"],
    ],
    ["a predicate gets a result", "predicate p() { none() }", "int p() { none() }", ["breaking: changed p/0"]],
    [
      "a parameter is narrowed",
      `${square()}predicate p(Shape s) { none() }`,
      `${square()}predicate p(Square s) { none() }`,
      ["minorAnalysis: changed p/1"],
    ],
    [
      "a result is widened to a type with fewer members",
      `${square(SIDE)}Square p() { none() }`,
      `${square(SIDE)}Shape p() { none() }`,
      ["breaking: changed p/0"],
    ],
    ["the new text has a syntax error", square(SIDE), "class Square extends {{{", []],
    ["the old text has a syntax error", "class Square extends {{{", square(SIDE), []],
  ])("%s", async (_title, before, after, expected) => {
    expect(await changesOf(branch({ [FILE]: before }, { [FILE]: after }))).toEqual(expected);
  });
});

describe("across files", () => {
  const IMPL = "lib/internal/Impl.qll";
  test.each<[string, Record<string, string>, Edits, string[]]>([
    ["a file is deleted", { "lib/toy/Old.qll": square() }, { "lib/toy/Old.qll": null }, ["breaking: removed toy.Old"]],
    ["a file is added", {}, { "lib/toy/New.qll": square() }, ["feature: added toy.New"]],
    [
      "internal and experimental files are deleted",
      { [IMPL]: SHAPE, "lib/experimental/Try.qll": SHAPE },
      { [IMPL]: null, "lib/experimental/Try.qll": null },
      [],
    ],
    [
      "an internal declaration that a public file exports is removed",
      { [FILE]: "import internal.Impl", [IMPL]: square() },
      { [IMPL]: SHAPE },
      ["breaking: removed Square"],
    ],
    [
      "a declaration that two files export is removed",
      { [FILE]: square(), "lib/all.qll": "import Shapes" },
      { [FILE]: SHAPE },
      ["breaking: removed Square"],
    ],
    [
      "a file's content moves behind an import",
      { [FILE]: square() },
      { [FILE]: "import internal.Impl", [IMPL]: square() },
      [],
    ],
    [
      "a name is exported from one more place",
      { [FILE]: square(), "lib/all.qll": "" },
      { "lib/all.qll": "import Shapes" },
      [],
    ],
    [
      "an import becomes private",
      { [FILE]: square(), "lib/all.qll": "import Shapes" },
      { "lib/all.qll": "private import Shapes" },
      ["breaking: removed Shapes"],
    ],
    [
      "an import goes that another import makes up for",
      { [FILE]: square(), "lib/More.qll": "import Shapes", "lib/all.qll": "import Shapes\nimport More" },
      { "lib/all.qll": "import More" },
      [],
    ],
    [
      "a name may have moved to a pack that is missing",
      { [FILE]: square() },
      {
        [FILE]: "import other.Shapes",
        "lib/qlpack.yml": manifest("acme/toy-all", { library: true, dependencies: { "acme/other": "1.0.0" } }),
      },
      [],
    ],
    [
      "a name is removed while the same pack is missing",
      {
        [FILE]: `import other\n${square()}`,
        "lib/qlpack.yml": manifest("acme/toy-all", { library: true, dependencies: { "acme/other": "1.0.0" } }),
      },
      { [FILE]: `import other\n${SHAPE}` },
      ["breaking: removed Square"],
    ],
    [
      "a pack moves to another folder",
      { [FILE]: square() },
      {
        [FILE]: null,
        "lib/qlpack.yml": null,
        "new/Shapes.qll": square(),
        "new/qlpack.yml": manifest("acme/toy-all", { library: true }),
      },
      [],
    ],
    [
      "a file is saved as UTF-16 with CRLF",
      { [FILE]: square() },
      { [FILE]: Buffer.from(`\ufeff${square().replaceAll("\n", "\r\n")}`, "utf16le") },
      [],
    ],
  ])("%s", async (_title, base, edits, expected) => {
    expect(await changesOf(branch(base, edits))).toEqual(expected);
  });
});

test("a removal says whether the name was deprecated first, at its old place", async () => {
  const before = "predicate a() { none() }\ndeprecated predicate b() { none() }\n";
  expect((await diffOf(branch({ [FILE]: before }, { [FILE]: "" }))).changes).toMatchObject([
    { pack: "acme/toy-all", subject: "predicate", name: "a/0", file: FILE, line: 1, wasDeprecated: false },
    { pack: "acme/toy-all", subject: "predicate", name: "b/0", file: FILE, line: 2, wasDeprecated: true },
  ]);
});

test("a change in a shared pack is a dependent's only where the dependent's own names change", async () => {
  const dependent = (name: string) =>
    manifest(name, { library: true, dependencies: { "acme/shared": "${workspace}" } });
  const template = (body: string) => `signature class S;\nmodule Make<S T> { ${body} }\n`;
  const workspace = branch(
    {
      "shared/qlpack.yml": manifest("acme/shared", { library: true }),
      "shared/Graphs.qll": template("predicate edge() { none() }"),
      "lib/qlpack.yml": dependent("acme/toy-all"),
      [FILE]: "private import Graphs\nmodule Graph = Make<int>;\n",
      "quiet/qlpack.yml": dependent("acme/quiet"),
      "quiet/Quiet.qll": "private import Graphs\nprivate module Graph = Make<int>;\n",
    },
    { "shared/Graphs.qll": template("") },
  );
  expect((await diffOf(workspace)).changes.map(({ pack, name }) => `${pack} ${name}`)).toEqual([
    "acme/shared Make::edge/0",
    "acme/toy-all Graph::edge/0",
  ]);
});
