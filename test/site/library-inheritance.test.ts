import { describe, expect, test } from "vitest";
import { manifest } from "../support/packs.js";
import { linksIn, renderSite, textOf } from "./support.js";

const PACKS = {
  "lib/qlpack.yml": manifest("acme/go-all", { library: true, dependencies: { "acme/util": "*" } }),
  "util/qlpack.yml": manifest("acme/util", { library: true }),
};
const LIB = "library/acme/go-all/";

async function pages(files) {
  const { html, site } = await renderSite({ ...PACKS, ...files });
  const show = async (name: string) => {
    const content = await html(LIB + name);
    return { html: content, text: textOf(content), links: linksIn(content) };
  };
  return { show, site, html };
}

/** The part of a page from a heading with this id to the next class. */
const sectionOf = (html: string, id: string) => textOf(html.split(`id="${id}"`)[1]!.split('id="class-')[0]!);

describe("a class", () => {
  const files = {
    "lib/Places.qll": `private import internal.Base
      class Place extends Base { string getName(); int near(Place other); deprecated int old(); }
      class Town extends Place { override string getName(); }
      private class Hidden extends Town { }
      class Capital extends Hidden { override string getName(); }`,
    "lib/internal/Base.qll": "class Base extends TPlace { /** Gets its id. */ int getId(); } newtype TPlace = TOne()",
  };

  test("shows its supertypes, subtypes, overrides and inherited members", async () => {
    const { html, links } = await (await pages(files)).show("places.html");
    const town = sectionOf(html, "class-Town");
    expect(town).toContain("Supertypes PlaceSubtypes Capital");
    expect(town).toContain("Overrides Place.getNameOverridden in Capital");
    expect(town).toContain("Inherited membersFrom Placenear(other), old()From BasegetId()");
    expect(links).toMatchObject({
      "near(other)": "#predicate-Place.near-1",
      "getId()": "#predicate-internal-Base.getId-0",
    });
  });

  test("has its internal supertype described once, where it is first needed", async () => {
    const { text } = await (await pages(files)).show("places.html");
    expect(text.split("Supporting types")[1]).toMatch(/Gets its id\..*TPlaceThis type only identifies values/);
  });

  test("that is an alias of an internal class has that class's members", async () => {
    const alias = "private import internal.Base as Impl final class Spot = Impl::Base;";
    const { show } = await pages({ ...files, "lib/Spot.qll": alias });
    expect((await show("spot.html")).text).toContain(
      "final class Spot = Impl::Base\nclass Base extends TPlaceSubtypes PlacegetId",
    );
    expect((await show("places.html")).links["getId()"]).toBe(`/b/${LIB}spot.html#predicate-Spot.getId-0`);
  });

  test.each([
    ["has members", (index) => `int f${index}();`, "C33"],
    ["adds no members", (index) => (index === 0 ? "int f();" : ""), "C6"],
  ])("in a deep hierarchy where each %s takes constant space, and leads on", async (_, member, next) => {
    const depth = next === "C33" ? 50 : 70;
    const sizeAt = async (count: number) => {
      const classes = Array.from(
        { length: count + 1 },
        (_, index) => `class C${index} extends C${index - 1} { ${member(index)} }`,
      );
      return (await (await pages({ "lib/Deep.qll": classes.join("\n").replace("C-1", "int") })).show("deep.html")).html;
    };
    const [shallow, deep] = [await sizeAt(depth), await sizeAt(depth * 5)];
    expect(sectionOf(shallow, `class-C${depth}`)).toContain(`And moreSee ${next}.`);
    expect(deep.length / shallow.length).toBeLessThan(6.5);
  });
});

describe("a module", () => {
  const files = {
    "lib/go.qll": "/** All of it. */\nimport map.Flow\nimport map.Towns",
    "lib/map/Towns.qll": "import Roads class Town { }",
    "lib/map/Roads.qll": "import go class Road { }",
    "lib/map/Flow.qll":
      "private import Towns private import Graph module Flow { import internal.Nodes import Make<Town> }",
    "lib/map/internal/Nodes.qll": "/** A node. */ class Node { }",
    "lib/a/Other.qll": "import map.internal.Nodes",
    "util/Graph.qll": "signature class S; module Make<S N> { N first(N other); }",
  };
  const at = (address: string) => `/b/${LIB}${address}`;

  test("describes what it exports from internal files, and reads a parameter as its argument", async () => {
    const { show, site } = await pages(files);
    const { text, links } = await show("map/flow.html");
    expect(text).toContain("class NodeA node.");
    expect(text).toContain("Town first(Town other)");
    expect(links["Town"]).toBe(at("map/towns.html#class-Town"));
    expect(site.pages.get(`${LIB}map/flow.html`).search.declarations).toContainEqual({
      name: "Flow::Node",
      kind: "class",
      anchor: "class-Flow-Node",
      summary: "A node.",
      importance: 0.9,
    });
    expect((await show("a/other.html")).links["Node"]).toBe(at("map/flow.html#class-Flow-Node"));
  });

  test("that is an entry lists every name, and starts the pack's page", async () => {
    const { show } = await pages(files);
    expect((await show("go.html")).text).toContain("From map.FlowFlowFrom map.TownsTownFrom map.RoadsRoad");
    expect((await show("map/roads.html")).text).toContain("From goEverything that it exports.");
    expect((await show("")).text).toMatch(/Start here.*import goAll of it\..*Top level/);
  });

  test("that is instantiated very often refers to the parameterized module", async () => {
    const aliases = Array.from({ length: 9 }, (_, index) => `module M${index} = Make<int>;`).join(" ");
    const { text, links } = await (
      await pages({ ...files, "lib/Many.qll": `private import Graph ${aliases}` })
    ).show("many.html");
    expect(text.match(/int first\(int other\)/g)).toHaveLength(5);
    expect(links["first/1"]).toBe("/b/library/acme/util/graph.html#predicate-Make-first-1");
  });

  test("shows nothing of a file that config excludes", async () => {
    const { show } = await pages({ ...files, "qlpress.yml": "library: { exclude: [lib/map/internal] }" });
    expect((await show("map/flow.html")).text).not.toContain("A node.");
  });
});

test.each([
  ["/** DEPRECATED: Use `Town` instead. */ deprecated class Old { }", "Town"],
  ["/** DEPRECATED: Renamed to Town. */ deprecated class Old { }", "Town"],
  ["deprecated class Old = Town;", "Town"],
  ["class Port extends Town { /** DEPRECATED: Use size() instead. */ deprecated int old(); }", "Town.size"],
  ["class Port extends Town { /** DEPRECATED: use `size/1`. */ deprecated int size(); }", "Town.size"],
  ["/** DEPRECATED: Do not use this with a `Town`. */ deprecated class Old { }", undefined],
  ["/** DEPRECATED: Use `Nothing` instead. */ deprecated class Old { }", undefined],
])("the replacement in %s is %s", async (source, expected) => {
  const { show } = await pages({ "lib/Towns.qll": `class Town { int size(int year); } ${source}` });
  expect(/Deprecated Use (\S+) instead\./.exec((await show("towns.html")).text)?.[1]).toBe(expected);
});

test("a comment's names mean what they do where it is written", async () => {
  const { show } = await pages({
    "lib/Towns.qll": "private import Place class Town extends Place { override int size(int isOld); } class Area { }",
    "lib/Port.qll": "class Port { int getArea(); int isOld(); }",
    "util/Place.qll":
      "class Area { } class Place { Area getArea(); /** See `Area`, `getArea` and `isOld`. */ int size(int isOld); }",
  });
  const { html } = await show("towns.html");
  expect(linksIn(/<p>See.*?<\/p>/.exec(html)![0])).toEqual({
    Area: "/b/library/acme/util/place.html#class-Area",
    getArea: "/b/library/acme/util/place.html#predicate-Place.getArea-0",
  });
});

test("a guide's imports tell which of two modules it means", async () => {
  const flow = "module Flow { class Node { } }";
  const guide = "# Go\n\nUse `Flow::Node`.\n";
  const { html } = await pages({
    "lib/old/Flow.qll": flow,
    "lib/fresh/Flow.qll": flow,
    "docs/with.md": `${guide}\n\`\`\`ql\nimport fresh.Flow\n\`\`\`\n`,
    "docs/without.md": guide,
  });
  expect(linksIn(await html("guides/with.html"))["Flow::Node"]).toBe(`/b/${LIB}fresh/flow.html#class-Flow-Node`);
  expect(linksIn(await html("guides/without.html"))).not.toHaveProperty("Flow::Node");
});
