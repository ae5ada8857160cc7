import { expect, test } from "vitest";
import { SourceFile } from "../../src/text/source-file.js";
import { readYamlList, readYamlMapping } from "../../src/text/yaml.js";

const source = (text: string, path = "a.yml") => SourceFile.fromText(path, text);

test("a list has the position of each item, key and value", () => {
  const file = source('# Suite\n- queries: .\n- include:\n    id: [a, "b"]\n');
  const yaml = readYamlList(file);
  expect(yaml.data).toEqual([{ queries: "." }, { include: { id: ["a", "b"] } }]);
  expect(file.locate(yaml.valueSpan(1)!.start)).toMatchObject({ line: 3, column: 3 });
  expect(file.locate(yaml.keySpan(1, "include", "id")!.start)).toMatchObject({ line: 4, column: 5 });
  const { start, end } = yaml.valueSpan(1, "include", "id", 1)!;
  expect(file.text.slice(start, end)).toBe("b");
  expect(readYamlList(source("# Nothing yet\n")).data).toEqual([]);
  expect(() => readYamlList(source("queries: .\n"))).toThrow("Expected a YAML list");
});

test("each alias is listed with the value that it repeats", () => {
  const file = source('a: &v "1.0.0"\nb:\n  c: [x, *v]\n');
  const aliases = readYamlMapping(file).aliases();
  const text = ({ start, end }) => file.text.slice(start, end);
  expect(aliases.map(({ span, target, path }) => [text(span), text(target), path])).toEqual([
    ["*v", "1.0.0", ["b", "c", 1]],
  ]);
});

test("a repeated key is an error at its line, however many keys come before it", () => {
  const keys = Array.from({ length: 20_000 }, (_, index) => `k${index}: 'x'\n`).join("");
  expect(() => readYamlMapping(source(`${keys}k7: again\n`))).toThrow(
    expect.objectContaining({ line: 20_001, problem: expect.stringContaining("unique") }),
  );
  expect(readYamlMapping(source('{"//": 1, "//": 2}', "package.json")).data).toEqual({ "//": 2 });
});

test("aliases past the limit are refused", () => {
  const pairs = Array.from({ length: 1001 }, (_, index) => `a${index}: &n${index} 1\nb${index}: *n${index}\n`);
  expect(() => readYamlMapping(source(pairs.join("")))).toThrow("limit of 1,000 YAML aliases");
});
