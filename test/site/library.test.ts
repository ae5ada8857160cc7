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
  const addressOf = ({ properties: { href } }) => (href.startsWith("#") ? address + href : addressIn(href));
  const links = all(({ tagName }) => tagName === "a").map((a) => [toString(a), addressOf(a)]);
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
      ...["class-Town", "field-Town.size", "predicate-Town.near-0", "predicate-Town.near-1", "class-Vault"],
      ...["newtype-TWay", "branch-TWay.TRoad", "branch-TWay.TRiver", "predicate-app-0"],
      ...["module-Town", "predicate-Town-near-0", "module-Town-Inner", "predicate-Town-Inner-size-0"],
    ]);
    expect(text).toContain("import TownsAll about towns. And more.");
    expect(text).toContain("It also exports names from 1 moduleFrom PlacePlaceClasses");
    expect(text).not.toMatch(/hid|secret/i);
    expect(page).toMatchObject({ title: "Towns", language: "go", description: "All about towns." });
    expect(page.search.declarations).toContainEqual(
      expect.objectContaining({ name: "Town::Inner::size", kind: "predicate", anchor: "predicate-Town-Inner-size-0" }),
    );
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
    const { text, links } = await towns(`import Place
class Spot = Place;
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

describe("a type in a signature", () => {
  const OTHER = "library/acme/go-all/other.html";
  test.each([
    ["from a dependency", "import Place Place f();", "class Place { }", `${PLACE}#class-Place`],
    ["that is not imported", "Place f();", "", undefined],
    ["in a module", "private import Other M::Place f();", "module M { class Place { } }", `${OTHER}#class-M-Place`],
    ["in scope", "class Place { } module M { Place f(); }", "", `${TOWNS}#class-Place`],
    ["that is private", "private class Place { } Place f();", "", `${TOWNS}#class-internal-Place`],
    ["that is a parameter", "signature class S; module M<S Place> { Place f(); }", "", `${TOWNS}#module-M`],
    [
      "through a private alias",
      "private import Other private class Place = Spot; Place f();",
      "class Spot { }",
      `${OTHER}#class-Spot`,
    ],
    [
      "from an internal file that a public module exports",
      "private import internal.Impl Place f();",
      "module Map { import internal.Impl }",
      `${OTHER}#class-Map-Place`,
    ],
    [
      "from an internal file, with a public alias",
      "private import internal.Impl Place f();",
      "private import internal.Impl as Impl final class Spot = Impl::Place;",
      `${OTHER}#class-Spot`,
    ],
  ])("%s", async (_, source, other, expected) => {
    const { links } = await towns(source, { "lib/Other.qll": other, "lib/internal/Impl.qll": "class Place { }" });
    expect(links["Place"]).toBe(expected);
  });
});

test("imports link to their files and modules", async () => {
  const files = {
    "lib/map/Roads.qll": "import Rails\nimport Place as P\nimport map.Rails::Gauge\nimport Gone",
    "lib/map/Rails.qll": "module Gauge { }",
  };
  const { links, text } = await show(files, "library/acme/go-all/map/roads.html");
  const rails = "library/acme/go-all/map/rails.html";
  expect(links).toMatchObject({ "map.Rails": rails, Place: PLACE, "map.Rails::Gauge": `${rails}#module-Gauge` });
  expect(text).toContain("From GoneThis module was not found.");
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
