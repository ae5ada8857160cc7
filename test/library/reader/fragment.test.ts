import { expect, it } from "vitest";
import { readFragment } from "../../../src/library/reader/fragment.js";

const texts = (tokens) => tokens.map((token) => token.text);

it("finds member calls, with closures, and where they are", () => {
  const source = "t.getTwin*().(Port).getDock+ () and Map::near(t, _) and alone(t)";
  expect(readFragment(source).calls).toEqual([
    { text: "getTwin", offset: 2, module: undefined },
    { text: "getDock", offset: source.indexOf("getDock"), module: undefined },
    { text: "near", offset: source.indexOf("near"), module: "Map" },
  ]);
});

it("takes no call from comments, strings, ranges or elisions", () => {
  const source = '// a.one()\n/* a.two() */ x = "a.three()" and y = [1 .. four()] and ... five() /* a.six()';
  expect(readFragment(source)).toMatchObject({ calls: [], strings: ['"a.three()"'] });
});

it("finds what is declared, even when nothing is closed", () => {
  const { declared } = readFragment("class Port extends Town { ... override Map::Dock getDock(boolean isOpen, @ship s");
  expect(declared).toEqual(expect.arrayContaining(["Port", "getDock", "isOpen", "s"]));
  expect(declared).not.toContain("Dock");
});

it("reads the part of an import that can name a file", () => {
  const source = "import a.b.C::D\nprivate import Make<T>\nimport java\n...\nimport <language>\nimport a.<language>.C";
  expect(texts(readFragment(source).imports)).toEqual(["a.b.C", "Make", "java"]);
});
