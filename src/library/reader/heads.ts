import { MAX_NESTING } from "../../text/limits.js";
import { NONE, type Parameter, type Reference } from "./declarations.js";
import type { Scanner } from "./scanner.js";

// `signature` and `default` are not annotations in the grammar, but they are written in the same place.
const PLAIN_ANNOTATIONS = new Set([
  "abstract",
  "additional",
  "cached",
  "default",
  "deprecated",
  "extensible",
  "external",
  "final",
  "library",
  "override",
  "private",
  "query",
  "signature",
  "transient",
]);
const ANNOTATIONS_WITH_ARGUMENTS = new Set(["bindingset", "language", "overlay", "pragma"]);

/** Whether the scanner is at an annotation, and not at a module that is named like one. */
function atAnnotation(scanner: Scanner): boolean {
  const known = PLAIN_ANNOTATIONS.has(scanner.token) || ANNOTATIONS_WITH_ARGUMENTS.has(scanner.token);
  return known && !scanner.isFollowedBy("::");
}

export function readAnnotations(scanner: Scanner): string[] {
  const annotations = [];
  while (atAnnotation(scanner)) {
    const { start } = scanner;
    if (ANNOTATIONS_WITH_ARGUMENTS.has(scanner.advance())) scanner.skipBrackets("[");
    annotations.push(scanner.compactTextFrom(start));
  }
  return annotations;
}

export function readReference(scanner: Scanner, expected: string, isImported = false, depth = 0): Reference {
  let qualifier: Reference | undefined;
  for (let level = depth; level < MAX_NESTING; level++) {
    const offset = scanner.start;
    let name = scanner.word(expected);
    while (scanner.accept(".")) name += `.${scanner.word(expected)}`;
    const args = scanner.is("<") ? readArguments(scanner, level + 1) : NONE;
    const arity = scanner.accept("/") ? readArity(scanner) : undefined;
    qualifier = { name, offset, qualifier, args, arity, isImported: isImported && !qualifier };
    if (!scanner.accept("::")) return qualifier;
  }
  throw scanner.fault(scanner.start, `This name is nested deeper than the limit of ${MAX_NESTING}.`);
}

/** Reads one or more references with `separator` between them. */
export function readReferences(scanner: Scanner, separator: string, expected: string, depth = 0): Reference[] {
  const references = [];
  do references.push(readReference(scanner, expected, false, depth));
  while (scanner.accept(separator));
  return references;
}

function readArguments(scanner: Scanner, depth: number): Reference[] {
  const { start } = scanner;
  scanner.expect("<");
  const args = readReferences(scanner, ",", "a type, a module or a predicate", depth);
  if (!scanner.accept(">")) throw scanner.neverClosed(start, '"<"');
  return args;
}

function readArity(scanner: Scanner): number {
  if (!/^\d+$/.test(scanner.token)) throw scanner.unexpected("a number of parameters");
  return Number(scanner.advance());
}

/** Reads the parameters of a predicate, `(Town a, int n)`, or of a module, `<Place P, Edges<P>::edge/2 e>`. */
export function readParameters(scanner: Scanner, open: string, close: string): readonly Parameter[] {
  scanner.expect(open);
  if (scanner.accept(close)) return NONE;
  const parameters = [];
  do {
    const type = readReference(scanner, "the type of a parameter");
    parameters.push({ type, offset: scanner.start, name: scanner.word("the name of a parameter") });
  } while (scanner.accept(","));
  scanner.expect(close);
  return parameters;
}
