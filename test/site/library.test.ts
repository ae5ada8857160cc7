import { toHtml } from "hast-util-to-html";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import { visit } from "unist-util-visit";
import { describe, expect, test } from "vitest";
import { addressIn } from "../../src/site/address.js";
import { assembleSite } from "../../src/site/assemble.js";
import { ProseContext } from "../../src/site/html/prose.js";
import { libraryPart } from "../../src/site/library/index.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { manifest } from "../support/packs.js";
import { PROJECT, scratch } from "../support/scratch.js";

const PACKS = {
  "lib/qlpack.yml": manifest("acme/go-all", { library: true, dependencies: { "acme/util": "*" } }),
  "util/qlpack.yml": manifest("acme/util", { library: true }),
  "util/Place.qll":
    "/** Anywhere. */\nclass Place extends @place {\n/** Gets its name. */\nstring getName() { none() } }",
};
const PLACE = "library/acme/util/place.html";
const TOWNS = "library/acme/go-all/towns.html";

/** A page's content, before the site highlights it. */
async function render(site, workspace, address: string) {
  const page = site.pages.get(address);
  const context = new ProseContext(site, workspace, page);
  const root = h(null, await page.body(context));
  const all = (test) => {
    const found = [];
    visit(root, "element", (element) => void (test(element) && found.push(element)));
    return found;
  };
  const links = all(({ tagName }) => tagName === "a").map((a) => [toString(a), addressIn(a.properties.href)]);
  return {
    page,
    html: toHtml(root),
    text: toString(root),
    findings: context.findings,
    links: Object.fromEntries(links),
    ids: all(({ properties }) => properties.id).map(({ properties }) => properties.id),
    signatures: all(({ properties }) => properties.className?.includes("ql-signature")).map(toString),
  };
}

async function show(files, address = TOWNS) {
  const workspace = await scratch({ ...PACKS, ...files }).open();
  return render(await assembleSite(workspace), workspace, address);
}

const towns = (source: string, more = {}) => show({ "lib/Towns.qll": source, ...more });

describe("a module's page", () => {
  test("has the public declarations, each with an anchor", async () => {
    const { ids, text, page } = await towns(`/** All about towns. And more. */
import Place
private import Hidden
private module Secret { class Vault extends int { } }
import Secret
module Town { int near() { none() } module Inner { int size() { none() } } }
class Town extends Place { int size; Town() { any() } int near() { none() } int near(int n) { none() } private int hide() { none() } }
newtype TWay = TRoad() or TRiver()
predicate app() { any() }`);
    expect(ids).toEqual([
      ...["class-Town", "field-Town.size", "predicate-Town.near-0", "predicate-Town.near-1"],
      ...["newtype-TWay", "branch-TWay.TRoad", "branch-TWay.TRiver", "predicate-app-0"],
      ...["module-Town", "predicate-Town-near-0", "module-Town-Inner", "predicate-Town-Inner-size-0"],
    ]);
    expect(text).toContain("import TownsAll about towns. And more.Also gives access to:PlaceClasses");
    expect(text).not.toMatch(/hid|secret|vault/i);
    expect(page).toMatchObject({ title: "Towns", language: "go", description: "All about towns." });
    expect(page.keys).toEqual(["Towns", "Town", "TWay", "app"]);
  });

  test("shows signatures without comments or hints for the evaluator", async () => {
    const { signatures } = await towns(`pragma[inline] bindingset[a,b] abstract
  int   add( int a, // first
     Map::Town b );
predicate connects(Graph<Town, road/2>::Node theTownThatItStartsFrom, Town theTownThatItEndsAt) { any() }`);
    expect(signatures).toEqual([
      "bindingset[a, b]\nabstract int add(int a, Map::Town b)",
      "predicate connects(\n  Graph<Town, road/2>::Node theTownThatItStartsFrom,\n  Town theTownThatItEndsAt\n)",
    ]);
  });

  test.each([
    ["class A { deprecated int f(); int g(); }", 1],
    ["deprecated class A { int f(); } class B { }", 2],
    ["deprecated module; class A { }", 2],
  ])("marks what is deprecated in %s", async (source, marks) => {
    expect((await towns(source)).text.match(/Deprecated/g)).toHaveLength(marks);
  });

  test("gives an override and an alias the comment that they inherit", async () => {
    const { text, links } = await towns(`class Spot = Place;
class Town extends Spot { override string getName() { none() } }
class Ring = Ring; class Loop extends Loop { override int f() { none() } }`);
    expect(text).toContain("class Spot = PlaceAnywhere.");
    expect(text).toContain("getName()Gets its name.Overrides Place.getName");
    expect(links["Place.getName"]).toBe(`${PLACE}#predicate-Place.getName-0`);
  });

  test("keeps what a comment says as text, below the declaration's heading", async () => {
    const { html, text } = await towns(`/**
 * A List<T> in <b>bold</b>, or an <img src=x onerror=alert(1)>.
 *
 * <script>alert(2)</script>
 *
 * # Example
 */
class Town { }
/** ${"> ".repeat(70)}Deep. */
class Well { }`);
    expect(text).toContain("A List<T> in bold, or an <img src=x onerror=alert(1)>.");
    expect(text).toContain("<script>alert(2)</script>");
    expect(text).toContain("> > Deep.");
    expect(html).toMatch(/<b>bold<\/b>[^]*<h4>Example<\/h4>/);
    expect(html).not.toMatch(/<img|<script/);
  });

  test("of a file that cannot be read has its comment and a warning", async () => {
    const { text, findings } = await towns("/** Towns. */\nimport Place\nclass Town {");
    expect(text).toContain("Towns.Declarations not shown");
    expect(findings).toMatchObject([{ file: "lib/Towns.qll", line: 3, rule: "library-syntax", severity: "warning" }]);
  });
});

describe("a type name", () => {
  const OTHER = "library/acme/go-all/other.html";
  test.each([
    ["in a dependency", "Place f();", "", `${PLACE}#class-Place`],
    ["that two files declare", "Place f();", "class Place { }", undefined],
    ["that another file declares in private", "Place f();", "private class Place { }", `${PLACE}#class-Place`],
    ["that is also nested elsewhere", "Place f();", "module M { class Place { } }", `${PLACE}#class-Place`],
    ["with its module", "M::Place f();", "module M { class Place { } }", `${OTHER}#class-M-Place`],
    [
      "with a module's arguments",
      "M<A, b/1>::Place f();",
      "module M<S T> { class Place { } }",
      `${OTHER}#class-M-Place`,
    ],
    ["with another module", "Impl::Place f();", "", undefined],
    ["in scope", "class Place { } module M { Place f(); }", "", `${TOWNS}#class-Place`],
    ["in scope and private", "private class Place { } Place f();", "", undefined],
    ["that is a parameter", "module M<Sig Place> { Place f(); }", "", undefined],
  ])("%s", async (_, source, other, expected) => {
    expect((await towns(source, { "lib/Other.qll": other })).links["Place"]).toBe(expected);
  });

  test("that an internal file may mean is left alone", async () => {
    expect((await towns("Place f();", { "lib/internal/Impl.qll": "class Place { }" })).links).toEqual({});
  });
});

test("imports link to their files and modules", async () => {
  const files = {
    "lib/map/Roads.qll": "import Rails\nimport Place as P\nimport map.Rails::Gauge\nimport Gone",
    "lib/map/Rails.qll": "module Gauge { }",
  };
  const { links, text } = await show(files, "library/acme/go-all/map/roads.html");
  const rails = "library/acme/go-all/map/rails.html";
  expect(links).toEqual({ Rails: rails, Place: PLACE, "map.Rails::Gauge": `${rails}#module-Gauge` });
  expect(text).toContain("Place as P");
});

describe("a code span", () => {
  const library = {
    "lib/map/Towns.qll": `module Town { }
class Town extends Place { override string getName(); int size(); int size(int n); int getAge(); }
class Port { int getAge(); }
signature module Sig { class T; }`,
  };
  const page = "library/acme/go-all/map/towns.html";
  const expected = {
    Town: `${page}#class-Town`,
    "Town.getAge()": `${page}#predicate-Town.getAge-0`,
    "size()": `${page}#predicate-Town.size-0`,
    getName: `${PLACE}#predicate-Place.getName-0`,
    "Sig::T": `${page}#class-Sig-T`,
    "Towns.qll": page,
    "import map.Towns": page,
  };
  const spans = [...Object.keys(expected), "getAge", "size", "Nowhere", "T", "a + b"]
    .map((code) => `\`${code}\``)
    .join(" ");

  async function linksFrom(files, source: string) {
    const workspace = await scratch({ ...PACKS, ...library, ...files }).open();
    const site = await assembleSite(workspace);
    const { links } = await render(site, workspace, site.pageOfSource(source).address);
    return Object.fromEntries(Object.entries(links).filter(([text]) => spans.includes(`\`${text}\``)));
  }

  test.each(["docs/go.md", "lib/CHANGELOG.md", "src/CHANGELOG.md"])(
    "in %s links to the one thing it names",
    async (file) => {
      const queries = manifest("acme/queries", { dependencies: { "acme/go-all": "*" } });
      expect(await linksFrom({ "src/qlpack.yml": queries, [file]: `## 1.0.0\n\n${spans}\n` }, file)).toEqual(expected);
    },
  );

  test("in a guide to another language links nowhere", async () => {
    expect(await linksFrom({ "docs/rust.md": `# Rust\n\n${spans}\n` }, "docs/rust.md")).toEqual({});
  });
});

describe("the choice of pages", () => {
  const files = { "lib/A.qll": "", "lib/x/B.qll": "", "lib/internal/C.qll": "" };
  const collect = async (library, more = {}) =>
    libraryPart.collect(
      await scratch({ ...PACKS, ...files, ...more, "qlpress.yml": JSON.stringify({ library }) }).open(),
    );
  const sources = ({ pages }) => pages.flatMap(({ source }) => source ?? []);

  test.each([
    [{}, ["lib/A.qll", "lib/x/B.qll", "util/Place.qll"]],
    [{ packs: [] }, []],
    [{ packs: ["acme/util", "./lib/"], exclude: ["lib/x"] }, ["lib/A.qll", "util/Place.qll"]],
    [{ modules: ["lib"] }, ["lib/A.qll", "lib/x/B.qll"]],
    [{ packs: ["util"], modules: ["lib/internal/*.qll"] }, ["lib/internal/C.qll", "util/Place.qll"]],
  ])("%j", async (settings, expected) => expect(sources(await collect(settings))).toEqual(expected));

  test("tells of a pack or a pattern that finds nothing", async () => {
    await expect(collect({ packs: ["acme/utl"] })).rejects.toThrow('Did you mean "acme/util"?');
    expect((await collect({ modules: ["x/*.qll"] })).notices).toEqual([
      expect.stringContaining('"x/*.qll" matches no'),
    ]);
  });

  test("is none past 500 modules, until one is made", async () => {
    const many = Object.fromEntries(Array.from({ length: 497 }, (_, index) => [`util/M${index}.qll`, ""]));
    const workspace = scratch({ ...PACKS, ...files, ...many });
    const collected = async () => libraryPart.collect(await workspace.open());
    expect(sources(await collected())).toHaveLength(500);
    workspace.write({ "util/More.qll": "" });
    expect(await collected()).toMatchObject({ pages: [], notices: [expect.stringMatching(/501 public .* packs: \[/)] });
    workspace.write({ "qlpress.yml": "library: { packs: [lib, util] }" });
    expect(sources(await collected())).toHaveLength(501);
  });
});

test("in the example, every link of the reference and of its guide leads to an anchor", async () => {
  const workspace = await openWorkspace(`${PROJECT}/example`);
  const site = await assembleSite(workspace);
  const guide = site.pageOfSource("docs/java/example-library.md").address;
  const addresses = [guide, ...site.contentOf(libraryPart).pages.map(({ address }) => address)];
  const pages = new Map();
  for (const address of addresses) pages.set(address, await render(site, workspace, address));
  const anchors = [...pages].flatMap(([address, { ids }]) => [address, ...ids.map((id) => `${address}#${id}`)]);

  expect(pages.get(guide).links).toHaveProperty("NestedFlow");
  expect(pages.get("library/example/java-all/").text).toContain("NestedCallsFollows a value outward");
  expect(anchors).toEqual(expect.arrayContaining([...pages.values()].flatMap(({ links }) => Object.values(links))));
});
