import fc from "fast-check";
import { expect, it } from "vitest";
import { readFragment } from "../../../src/library/reader/fragment.js";
import { parseModuleFile } from "../../../src/library/module-file.js";
import { withMembers } from "../../../src/library/resolver/symbol.js";
import { SourceFile } from "../../../src/text/source-file.js";

const read = (text) => parseModuleFile(SourceFile.fromText("A.qll", text));

const SETTINGS = { seed: 7, numRuns: 3000 };

const WELL_FORMED = `/** Towns. */
overlay[local] module;
private import a.b.C as D
/** A way. */
newtype TWay = TRoad(Town a) { a.getName() = "{\\"" } or /** Wet. */ TRiver()
signature module InputSig<Place P> { class Node; default predicate edge(Node a) { none() } }
module Graph<InputSig<Town> I> implements Sig {
  /** A town. */
  abstract class Town extends @town instanceof I::Node {
    int size; // }
    Town() { size = [1 .. 4] / 2 /* { */ }
    bindingset[n] override Town getTwin(int n);
  }
  int hops(Town t) = shortestDistances(start/1, road/2)(_, t, result)
  predicate close = near/2;
}
`;

const piece = fc.constantFrom(
  ...['"', "\\", "/*", "/**", "*/", "//", "\n", " ", "\0", "é", "😀", "@", "::", "A", "b", "1"],
  ..."{ } ( ) [ ] < > , ; = . / *".split(" "),
  ..."module class newtype predicate import extends or as private pragma".split(" ").map((word) => ` ${word} `),
);
const soup = fc.array(piece, { maxLength: 40 }).map((pieces) => pieces.join(""));
const edit = fc.tuple(fc.nat(WELL_FORMED.length), fc.nat(12), fc.oneof(piece, fc.constant("")));
const damaged = fc
  .array(edit, { minLength: 1, maxLength: 4 })
  .map((edits) => edits.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), WELL_FORMED));

/** Reads `source` both ways, checks that every position is true, and says whether it was well formed. */
function readsSoundly(source) {
  const { calls } = readFragment(source);
  expect(calls.filter(({ text, offset }) => !source.startsWith(text, offset))).toEqual([]);
  const { module, fault } = read(source);
  if (fault) expect(fault.column - 1).toBeLessThanOrEqual(source.split("\n")[fault.line - 1].length);
  else expect(withMembers(module.members).filter(({ name, offset }) => !source.startsWith(name, offset))).toEqual([]);
  return !fault;
}

it.each([
  ["random tokens", soup],
  ["a damaged library", damaged],
])("gives declarations or a fault for %s", (_, sources) => {
  const outcomes = new Set();
  fc.assert(
    fc.property(sources, (source) => void outcomes.add(readsSoundly(source))),
    SETTINGS,
  );
  expect(outcomes).toEqual(new Set([true, false]));
});

it("reads a library that is cut off anywhere", () => {
  const whole = Array.from(WELL_FORMED, (_, index) => readsSoundly(WELL_FORMED.slice(0, index + 1)));
  expect(whole.at(-1)).toBe(true);
  expect(whole).toContain(false);
});

// At this size, a reader that recursed would overflow its stack, and one that rescanned would never end.
it.each(["{", "(", "<", "/* ", '"', '"\\', "a.", "a::", "module M {", "pragma[", "import "])(
  "ends with a fault on a long run of %j",
  (unit) => {
    expect(readsSoundly(`module M { class A extends B ${unit.repeat(100_000)}`)).toBe(false);
    expect(read(`predicate p() { ${unit.repeat(100_000)}`).fault).toBeDefined();
    expect(read(`${unit.repeat(100_000)} }`).fault).toBeDefined();
  },
);
