import { MAX_NESTING } from "../../text/limits.js";
import { leadingQlDoc, type QlDocSpan } from "../../text/qldoc.js";
import type { SourceFile } from "../../text/source-file.js";
import type { Declaration, DeclarationKind, FileModule, Import } from "./declarations.js";
import { countParameters, readAnnotations, readReferences, readModuleParameters, skipReference } from "./heads.js";
import { Scanner } from "./scanner.js";

const NONE: readonly never[] = [];

type Draft = { -readonly [Key in keyof Declaration]: Declaration[Key] };

/** What comes before a declaration's head. */
interface Preamble {
  readonly doc: QlDocSpan | undefined;
  readonly annotations: string[];
  readonly headStart: number;
}

interface Body {
  annotations: readonly string[];
  readonly members: Declaration[];
  readonly imports: Import[];
}

/** Reads what a `.qll` file declares, and skips the bodies of predicates. Throws an `InputFault` for bad syntax. */
export function readDeclarations(source: SourceFile): FileModule {
  const scanner = new Scanner(source);
  scanner.advance();
  const body = readModuleBody(scanner, 0);
  if (!scanner.is("")) throw scanner.unexpected("a declaration");
  // QL gives a comment that could be the file's or the first declaration's to the declaration.
  const leading = leadingQlDoc(source.text);
  return { ...body, doc: leading?.start === body.members[0]?.doc?.start ? undefined : leading };
}

function readModuleBody(scanner: Scanner, depth: number): Body {
  const body: Body = { annotations: NONE, members: [], imports: [] };
  while (!scanner.is("") && !scanner.is("}")) {
    const preamble = readPreamble(scanner);
    if (scanner.accept("import")) body.imports.push(readImport(scanner, preamble));
    else if (scanner.accept("class")) body.members.push(readClass(scanner, preamble));
    else if (scanner.accept("newtype")) body.members.push(readNewtype(scanner, preamble));
    else if (!scanner.accept("module")) body.members.push(readMember(scanner, preamble));
    else if (scanner.accept(";")) body.annotations = preamble.annotations;
    else body.members.push(readModule(scanner, preamble, depth + 1));
  }
  return body;
}

function readPreamble(scanner: Scanner): Preamble {
  const { doc } = scanner;
  const annotations = readAnnotations(scanner);
  return { doc: doc ?? scanner.doc, annotations, headStart: scanner.start };
}

function readImport(scanner: Scanner, { annotations }: Preamble): Import {
  const { start } = scanner;
  skipReference(scanner, "the name of a module");
  const module = scanner.compactTextFrom(start);
  return { module, alias: scanner.accept("as") ? scanner.word("a name") : undefined, annotations };
}

function readModule(scanner: Scanner, preamble: Preamble, depth: number): Declaration {
  if (depth > MAX_NESTING) {
    throw scanner.fault(preamble.headStart, `Modules are nested deeper than the limit of ${MAX_NESTING}.`);
  }
  const module = readName(scanner, "module", preamble);
  if (scanner.is("<")) module.parameters = readModuleParameters(scanner);
  if (scanner.accept("implements")) module.supertypes = readReferences(scanner, ",", "a module signature");
  if (scanner.is("=")) return readAlias(scanner, module);
  module.headEnd = scanner.previousEnd;
  const { members, imports } = inBraces(scanner, () => readModuleBody(scanner, depth));
  module.members = members;
  module.imports = imports;
  return module;
}

function readClass(scanner: Scanner, preamble: Preamble): Declaration {
  const type = readName(scanner, "class", preamble);
  if (scanner.is("=")) return readAlias(scanner, type);
  const bases = scanner.accept("extends") ? readReferences(scanner, ",", "a type") : NONE;
  type.supertypes = scanner.accept("instanceof") ? [...bases, ...readReferences(scanner, ",", "a type")] : bases;
  type.headEnd = scanner.previousEnd;
  if (!scanner.accept(";")) type.members = inBraces(scanner, () => readClassBody(scanner, type.name));
  return type;
}

function readClassBody(scanner: Scanner, className: string): Declaration[] {
  const members = [];
  while (!scanner.is("") && !scanner.is("}")) members.push(readMember(scanner, readPreamble(scanner), className));
  return members;
}

function readNewtype(scanner: Scanner, preamble: Preamble): Declaration {
  const type = readName(scanner, "newtype", preamble);
  const branches = [];
  scanner.expect("=");
  do {
    const branch = readName(scanner, "branch", readPreamble(scanner));
    branch.arity = countParameters(scanner);
    branch.headEnd = scanner.previousEnd;
    if (scanner.is("{")) scanner.skipBrackets("{");
    branches.push(branch);
  } while (scanner.accept("or"));
  type.members = branches;
  return type;
}

/** Reads what starts with a type or with `predicate`: a predicate, or in a class also a field or its characteristic. */
function readMember(scanner: Scanner, preamble: Preamble, className?: string): Declaration {
  const first = scanner.token;
  skipReference(scanner, "a declaration");
  const member =
    first === className && scanner.is("(")
      ? draft("characteristic", first, preamble.headStart, preamble)
      : readName(scanner, "predicate", preamble);
  if (className !== undefined && scanner.accept(";")) return { ...member, kind: "field" };
  if (first === "predicate" && scanner.is("=")) return readAlias(scanner, member);
  member.arity = countParameters(scanner);
  member.headEnd = scanner.previousEnd;
  if (scanner.accept("=")) skipHigherOrderCall(scanner);
  else if (!scanner.accept(";")) scanner.skipBrackets("{");
  return member;
}

/** A body such as `= shortestDistances(isStart/1, edge/2)(_, node, result)`. */
function skipHigherOrderCall(scanner: Scanner): void {
  scanner.word("the name of a built-in predicate");
  scanner.skipBrackets("(");
  scanner.skipBrackets("(");
}

function readAlias(scanner: Scanner, alias: Draft): Declaration {
  scanner.expect("=");
  alias.aliasOf = readReferences(scanner, "or", `the name of a ${alias.kind}`);
  alias.headEnd = scanner.previousEnd;
  if (alias.kind === "predicate") alias.arity = Number(alias.aliasOf[0]?.split("/").at(-1)) || 0;
  scanner.expect(";");
  return alias;
}

function inBraces<Content>(scanner: Scanner, read: () => Content): Content {
  const { start } = scanner;
  scanner.expect("{");
  const content = read();
  if (!scanner.accept("}")) throw scanner.neverClosed(start, '"{"');
  return content;
}

function readName(scanner: Scanner, kind: DeclarationKind, preamble: Preamble): Draft {
  const { start } = scanner;
  return draft(kind, scanner.word("a name"), start, preamble);
}

function draft(kind: DeclarationKind, name: string, offset: number, preamble: Preamble): Draft {
  return {
    kind,
    name,
    offset,
    annotations: preamble.annotations,
    doc: preamble.doc,
    headStart: preamble.headStart,
    headEnd: offset + name.length,
    arity: 0,
    parameters: NONE,
    supertypes: NONE,
    aliasOf: NONE,
    members: NONE,
    imports: NONE,
  };
}
