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

/** Moves past a reference to a type, module or predicate: `int`, `@expr`, `a.b.C`, `Make<T, p/1>::Node`. */
export function skipReference(scanner: Scanner, expected: string): void {
  do {
    scanner.word(expected);
    if (scanner.is("<")) skipAngleBrackets(scanner);
  } while (scanner.accept("::") || scanner.accept("."));
}

/** Reads one or more references with `separator` between them. */
export function readReferences(scanner: Scanner, separator: string, expected: string): string[] {
  const references = [];
  do {
    const { start } = scanner;
    skipReference(scanner, expected);
    if (scanner.accept("/")) scanner.word("a number of parameters");
    references.push(scanner.compactTextFrom(start));
  } while (scanner.accept(separator));
  return references;
}

/** Reads `<Place P, Edges<P>::edge/2 e>`, and gives the names `P` and `e`. */
export function readModuleParameters(scanner: Scanner): string[] {
  const names = [];
  scanner.expect("<");
  do {
    skipReference(scanner, "the signature of a parameter");
    if (scanner.accept("/")) scanner.word("a number of parameters");
    names.push(scanner.word("the name of a parameter"));
  } while (scanner.accept(","));
  scanner.expect(">");
  return names;
}

/** Moves past the arguments of a module. */
function skipAngleBrackets(scanner: Scanner): void {
  const { start } = scanner;
  let depth = 0;
  do {
    if (scanner.is("<")) depth++;
    else if (scanner.is(">")) depth--;
    else if (scanner.is("") || scanner.is("{") || scanner.is(";")) throw scanner.neverClosed(start, '"<"');
    scanner.advance();
  } while (depth > 0);
}

/** Moves past a list of parameters, and says how many there were. */
export function countParameters(scanner: Scanner): number {
  scanner.expect("(");
  if (scanner.accept(")")) return 0;
  let count = 0;
  do {
    skipReference(scanner, "the type of a parameter");
    scanner.word("the name of a parameter");
    count++;
  } while (scanner.accept(","));
  scanner.expect(")");
  return count;
}
