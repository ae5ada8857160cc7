import fs from "node:fs";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { exportLibrary, showLibrary } from "../../src/index.js";
import { manifest } from "../support/packs.js";
import { PROJECT, scratch } from "../support/scratch.js";

const LIBRARY = {
  "lib/qlpack.yml": manifest("acme/maps-all", { library: true, dependencies: { "acme/graphs": "^2.0.0" } }),
  "lib/maps.qll": "import maps.Places\nimport maps.Routes",
  "lib/maps/Places.qll": `private import internal.Base
/** Somewhere. */
class Place extends Base {
  /** Gets its name. It is unique. */
  string getName() { none() }
}
class Town extends Place { int size() { none() } int size(int year) { none() } }
class Capital extends Town { override string getName() { none() } }
class Stop instanceof Place { }
/** DEPRECATED: Use \`Town\` instead. */
deprecated class Village extends Place { }`,
  "lib/maps/Routes.qll": "private import Places\nmodule Routes {\n  private import Graph\n  import Make<Town>\n}",
  "lib/maps/Rivers.qll": "module Rivers { class River extends string { } }",
  "lib/maps/internal/Base.qll": "class Base extends @place { int getId() { none() } }\nclass Tool extends int { }",
};
const graphs = (folder: string, version: string, member: string) => ({
  [`${folder}/qlpack.yml`]: `name: acme/graphs\nversion: ${version}\nlibrary: true\n`,
  [`${folder}/Graph.qll`]: `signature class S;\nmodule Make<S N> { class Edge extends int { N ${member}() { none() } } }`,
});
const WHOLE = { ...LIBRARY, ...graphs("graphs", "2.0.0", "getStart") };

async function show(name: string, imports?: string[], files = WHOLE) {
  const { results } = await showLibrary({ cwd: scratch(files).root, pack: "lib", names: [name], imports });
  return results[0]!;
}

describe("library show", () => {
  test("prints a class with what it inherits", async () => {
    const { stdout, status } = await scratch(WHOLE).run("library", "show", "Town", "--pack", "acme/maps-all");
    expect([status, stdout]).toEqual([
      0,
      `class Town extends Place
lib/maps/Places.qll:7
Write "import maps", and then Town.

Supertypes: Place, Base
Subtypes: Capital

From Town (lib/maps/Places.qll):
  int size()
  int size(int year)

From Place (lib/maps/Places.qll):
  string getName()
      Gets its name.

From Base (lib/maps/internal/Base.qll):
  int getId()
`,
    ]);
  });

  test("gives one JSON result for each name, and fails if one is not found", async () => {
    const args = ["library", "show", "Place", "Twon", "--pack", "lib", "--import", "maps", "--format", "json"];
    const { stdout, status } = await scratch(WHOLE).run(...args);
    expect([status, ...JSON.parse(stdout).results]).toMatchObject([
      1,
      {
        ...{ name: "Place", found: true, kind: "class", file: "lib/maps/Places.qll", line: 3, doc: "Somewhere." },
        supertypes: [{ name: "Base", direct: true }],
        subtypes: [
          { name: "Stop", relation: "instanceof", direct: true },
          { name: "Town", relation: "extends", direct: true },
          { name: "Village" },
          { name: "Capital", direct: false },
        ],
        members: [
          { name: "getName", arity: 0, file: "lib/maps/Places.qll", line: 5 },
          { name: "getId", from: "Base" },
        ],
      },
      { name: "Twon", found: false, complete: true, members: [], nearest: ["Town"] },
    ]);
  });

  test.each([
    ["Routes::Edge", "maps", "Routes::Edge", "class Edge extends int"],
    ["Edge", "maps", "Routes::Edge", "class Edge extends int"],
    ["Edge.getStart", "maps", "Routes::Edge.getStart", "Town getStart()"],
    ["River", "maps.Rivers", "Rivers::River", "class River extends string"],
    ["Capital.getId()", "maps", "Capital.getId", "int getId()"],
    ["getName", "maps", "Place.getName", "string getName()"],
    ["Town.size/1", "maps", "Town.size", "int size(int year)"],
    ["size/1", "maps", "Town.size", "int size(int year)"],
    ["Make", "Graph", "Make", "module Make<S N>"],
    ["Tool", "maps.internal.Base", "Tool", "class Tool extends int"],
    ["maps.Rivers", "maps.Rivers", "maps.Rivers", "import maps.Rivers"],
  ])("finds %s with no import, and says to import %s", async (name, module, qualifiedName, signature) => {
    expect(await show(name)).toMatchObject({ import: module, qualifiedName, signature });
  });

  test.each([
    ["P::Town", ["maps.Places as P"], "class Town extends Place"],
    ["Edge", ["maps", "Routes"], "class Edge extends int"],
    ["Make<Capital>::Edge.getStart", ["import maps", "Graph"], "Capital getStart()"],
  ])("finds %s with the imports %j", async (name, imports, signature) => {
    expect(await show(name, imports)).toMatchObject({ import: null, signature });
  });

  test("lists a module's exports, a predicate's overloads, and a replacement", async () => {
    expect((await show("Routes")).members).toMatchObject([{ name: "Edge", kind: "class", file: "graphs/Graph.qll" }]);
    expect((await show("Town.size", ["maps"])).others).toMatchObject([{ name: "Town.size", arity: 1 }]);
    expect(await show("Village")).toMatchObject({ deprecated: true, replacement: "Town" });
  });

  test.each([
    ["Rutes::Edge", ["Routes::Edge"]],
    ["Routes::Edg", ["Routes::Edge"]],
    ["Town.getNmae", ["Town.getName"]],
    ["capital", ["Capital"]],
    ["a + b", []],
    ["", []],
  ])("suggests for %j the names %j", async (name, nearest) => {
    expect(await show(name)).toMatchObject({ found: false, nearest });
  });

  test("names the import that a query lacks", async () => {
    expect(await show("Rivers::River", ["maps"])).toMatchObject({ found: false, others: [{ import: "maps.Rivers" }] });
  });

  test.each([
    [["--pack", "lib", "--import", "maps.Place"], 'have no module "maps.Place". Did you mean "maps.Places"?'],
    [["--pack", "lib", "--import", "maps/Places.qll"], '"maps/Places.qll" is not the name of a module.'],
    [["--pack", "acme/map-all"], 'Did you mean "acme/maps-all"?'],
    [[], "Name the pack to look in with --pack"],
    [["--pack", "lib", "--search-path", "nowhere"], "which is not a folder"],
  ])("refuses %j", async (args, message) => {
    const result = await scratch(WHOLE).run("library", "show", "Town", ...args);
    expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("takes the pack around the current folder, which can be a query pack", async () => {
    const queries = manifest("acme/queries", { dependencies: { "acme/maps-all": "*" } });
    const workspace = scratch({
      ...WHOLE,
      "qlpress.yml": "",
      "src/qlpack.yml": queries,
      "src/a/Own.qll": "class Own { }",
    });
    const { results } = await showLibrary({ cwd: workspace.path("src/a"), names: ["Own", "Town"] });
    expect(results.map((result) => result.import)).toEqual(["a.Own", "maps"]);
  });

  test("escapes control characters in a comment", async () => {
    const files = { ...WHOLE, "lib/Bell.qll": "/** Ring \u001b[2J. */ class Bell { /** \u0007 */ int f(); }" };
    const { stdout } = await scratch(files).run("library", "show", "Bell", "--pack", "lib");
    expect(stdout).toContain("Ring \\u001b[2J.");
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  });
});

describe("a dependency outside the workspace", () => {
  const downloaded = (version: string, member: string) => graphs(`acme/graphs/${version}`, version, member);
  const DOWNLOADS = {
    ...downloaded("2.1.0", "locked"),
    ...downloaded("2.10.0", "highest"),
    ...downloaded("3.0.0", "next"),
  };
  const LOCK = { "lib/codeql-pack.lock.yml": "dependencies:\n  acme/graphs:\n    version: 2.1.0\n" };

  test("leaves a name unknown, and says how to find it", async () => {
    const { stdout, stderr } = await scratch(LIBRARY).run("library", "show", "Routes::Edge", "--import", "maps");
    expect(stdout).toContain("It may be in a module that is missing or cannot be read.");
    expect(stderr).toContain("Names from acme/graphs are unknown. Use --search-path");
  });

  test.each([
    ["the highest version in the range", {}, DOWNLOADS, "highest"],
    ["the locked version", LOCK, DOWNLOADS, "locked"],
    ["no download outside the range", {}, downloaded("3.0.0", "next"), undefined],
    ["a checkout of any version", {}, graphs("shared/graphs", "9.0.0-dev", "source"), "source"],
    [
      "the copy in a downloaded query pack",
      {},
      {
        "a/q/1.0.0/qlpack.yml": "name: a/q",
        ...graphs("a/q/1.0.0/.codeql/libraries/acme/graphs/2.0.0", "2.0.0", "copy"),
      },
      "copy",
    ],
    ["the workspace's own pack first", graphs("graphs", "2.0.0", "own"), DOWNLOADS, "own"],
  ])("takes %s", async (_, more, packs, member) => {
    const options = { cwd: scratch({ ...LIBRARY, ...more }).root, searchPath: [scratch(packs).root] };
    const { results } = await showLibrary({ ...options, pack: "lib", names: ["Routes::Edge"] });
    expect(results[0]!.members[0]?.name).toBe(member);
  });

  test("can be shown itself, with the paths of its files on this machine", async () => {
    const packs = scratch(DOWNLOADS);
    const options = { cwd: scratch(LIBRARY).root, searchPath: [packs.root], pack: "acme/graphs" };
    const { results } = await showLibrary({ ...options, names: ["Make"] });
    expect(results[0]!.file).toBe(packs.path("acme/graphs/3.0.0/Graph.qll"));
  });
});

describe("library export", () => {
  const schema = JSON.parse(fs.readFileSync(`${PROJECT}/library-export.schema.json`, "utf8"));
  // The published schema allows new keys. Here, a key that it does not describe is a mistake.
  const strict = JSON.stringify(schema).replaceAll('"type":"object"', '"type":"object","additionalProperties":false');
  const validate = new Ajv({ allowUnionTypes: true }).compile(JSON.parse(strict));
  const declarationsIn = ({ packs }) =>
    packs
      .flatMap(({ modules }) => modules)
      .flatMap(({ members, supportingTypes }) => [...members, ...supportingTypes])
      .flatMap(function all(each) {
        return [each, ...(each.members ?? []).flatMap(all)];
      });

  test("follows its schema, and every id that it uses is declared once", async () => {
    const { stdout, stderr } = await scratch({ ...WHOLE, "lib/Broken.qll": "\nclass {" }).run("library", "export");
    const data = JSON.parse(stdout);
    expect([validate(data), validate.errors]).toEqual([true, null]);
    expect(stderr).toBe('lib/Broken.qll:2: Expected a name, but found "{". The file was skipped.\n');
    const declared = [...data.packs.flatMap(({ modules }) => modules), ...declarationsIn(data)].map(({ id }) => id);
    expect(new Set(declared).size).toBe(declared.length);
    expect(new Set([...stdout.matchAll(/"id": "(.*?)"/g)].map(([, id]) => id))).toEqual(new Set(declared));
  });

  test("has resolved types, inherited members and nothing private", async () => {
    const data = await exportLibrary({ cwd: scratch(WHOLE).root, pack: "acme/maps-all" });
    const byName = Object.fromEntries(declarationsIn(data).map((each) => [each.qualifiedName, each]));
    const places = "acme/maps-all:maps.Places";
    expect(data.packs).toMatchObject([{ name: "acme/maps-all", entryModules: ["maps"], missingDependencies: [] }]);
    expect(byName["Routes::Edge.getStart"].result).toEqual({ name: "Town", id: `${places}#class-Town` });
    expect(byName["Capital.getName"]).toMatchObject({
      doc: "Gets its name. It is unique.",
      overrides: [{ name: "Place.getName" }],
    });
    expect(byName["Capital"].inherited).toEqual([
      { from: { name: "Town", id: `${places}#class-Town` }, members: ["size/0", "size/1"] },
      { from: { name: "Base", id: `${places}#class-internal-Base` }, members: ["getId/0"] },
    ]);
    expect(byName).not.toHaveProperty("Tool");
  });

  test("of the example follows the schema", async () => {
    expect(validate(await exportLibrary({ cwd: `${PROJECT}/example` }))).toBe(true);
  });
});
