import { expect, test } from "vitest";
import { readAssignments } from "../../src/guides/project/python.js";

test.each([
  ["a = u'x' # it's", "x"],
  [String.raw`a = "x\"#" r'\n' + '''y'"'''`, String.raw`x"#\ny'"`],
  ["a = (\n  'x'  # one\n  'y'\n)", "xy"],
  ["a = [\n  'x',\n  # 'gone',\n  ('y',),\n]", ["x", ["y"]]],
  ["a = {'x': 'no', 'y': None}", ["x", "y"]],
  ["a = ['x']\na += ['y']\nif b:\n    a.append('z')\n    a.extend(more)", ["x", "y", "z", null]],
  ["a = \\\n  True", true],
  ["a = 'x'\n'''\na = 'in a string'\n'''\nf(\na = 'argument')", "x"],
  ["a = 'x'\nif b:\n    a = 'y'", undefined],
  ["a = f'{b}'", undefined],
  ["a = 'x'.upper()", undefined],
  ["a = [f(b)]", undefined],
  [`a = ${"[".repeat(5000)}`, undefined],
])("%j", (source, expected) => expect(readAssignments(source).get("a")).toEqual(expected));
