import { MAX_NESTING } from "../../text/limits.js";
import { leadingQlDoc, type QlDocSpan } from "../../text/qldoc.js";
import type { SourceFile } from "../../text/source-file.js";
import {
  bareDeclaration,
  isNamedImport,
  type Declaration,
  type DeclarationKind,
  type FileModule,
  type Import,
} from "./declarations.js";
import { readAnnotations, readParameters, readReference, readReferences } from "./heads.js";
import { Scanner } from "./scanner.js";

type Draft = { -readonly [Key in keyof Declaration]: Declaration[Key] };

/** What comes before a declaration's head. */
interface Preamble {
  readonly doc: QlDocSpan | undefined;
  readonly annotations: readonly string[];
}

interface ModuleBody {
  annotations: readonly string[];
  readonly members: Draft[];
  readonly imports: Import[];
}

const SELECT_CLAUSE = ["from", "where", "select"];

/**
 * Reads what a file declares, and skips the bodies of predicates. Throws an `InputFault` for bad syntax.
 * A query is read up to its select clause.
 */
export function readDeclarations(source: SourceFile, kind: "library" | "query" = "library"): FileModule {
  const scanner = new Scanner(source);
  scanner.advance();
  const body = readModuleBody(scanner, 0);
  const isAtEnd = scanner.is("") || (kind === "query" && SELECT_CLAUSE.includes(scanner.token));
  if (!isAtEnd) throw scanner.unexpected("a declaration");

  const doc = leadingQlDoc(source.text);
  const [first] = body.members;
  if (!doc || first?.doc?.start !== doc.start) return { ...body, doc };
  // QL gives a comment that could be the file's or the first declaration's to the declaration, unless it is an import.
  if (!isNamedImport(first)) return { ...body, doc: undefined };
  first.doc = undefined;
  return { ...body, doc };
}

function readModuleBody(scanner: Scanner, depth: number): ModuleBody {
  const body: ModuleBody = { annotations: [], members: [], imports: [] };
  while (!scanner.is("") && !scanner.is("}") && !SELECT_CLAUSE.includes(scanner.token)) {
    const preamble = readPreamble(scanner);
    const { start } = scanner;
    if (scanner.accept("import")) readImport(scanner, preamble, body);
    else if (scanner.accept("class")) body.members.push(readClass(scanner, preamble));
    else if (scanner.accept("newtype")) body.members.push(readNewtype(scanner, preamble));
    else if (!scanner.accept("module")) body.members.push(readMember(scanner, preamble));
    else if (scanner.accept(";")) body.annotations = preamble.annotations;
    else if (depth < MAX_NESTING) body.members.push(readModule(scanner, preamble, depth + 1));
    else throw scanner.fault(start, `Modules are nested deeper than the limit of ${MAX_NESTING}.`);
  }
  return body;
}

function readPreamble(scanner: Scanner): Preamble {
  const { doc } = scanner;
  const annotations = readAnnotations(scanner);
  return { doc: doc ?? scanner.doc, annotations };
}

function readImport(scanner: Scanner, preamble: Preamble, body: ModuleBody): void {
  const reference = readReference(scanner, "the name of a module", true);
  if (scanner.accept("as")) body.members.push({ ...readName(scanner, "module", preamble), aliasOf: [reference] });
  else body.imports.push({ reference, annotations: preamble.annotations });
}

function readModule(scanner: Scanner, preamble: Preamble, depth: number): Draft {
  const module = readName(scanner, "module", preamble);
  if (scanner.is("<")) module.parameters = readParameters(scanner, "<", ">");
  if (scanner.accept("implements")) module.extends = readReferences(scanner, ",", "a module signature");
  if (scanner.is("=")) return readAlias(scanner, module);
  const { members, imports } = inBraces(scanner, () => readModuleBody(scanner, depth));
  module.members = members;
  module.imports = imports;
  return module;
}

function readClass(scanner: Scanner, preamble: Preamble): Draft {
  const type = readName(scanner, "class", preamble);
  if (scanner.is("=")) return readAlias(scanner, type);
  if (scanner.accept("extends")) type.extends = readReferences(scanner, ",", "a type");
  if (scanner.accept("instanceof")) type.instanceOf = readReferences(scanner, ",", "a type");
  if (!scanner.accept(";")) type.members = inBraces(scanner, () => readClassBody(scanner, type.name));
  return type;
}

function readClassBody(scanner: Scanner, className: string): Draft[] {
  const members = [];
  while (!scanner.is("") && !scanner.is("}")) members.push(readMember(scanner, readPreamble(scanner), className));
  return members;
}

function readNewtype(scanner: Scanner, preamble: Preamble): Draft {
  const type = readName(scanner, "newtype", preamble);
  const branches = [];
  scanner.expect("=");
  do {
    branches.push(withParameters(scanner, readName(scanner, "branch", readPreamble(scanner))));
    if (scanner.is("{")) scanner.skipBrackets("{");
  } while (scanner.accept("or"));
  type.members = branches;
  return type;
}

/** Reads what starts with a type or with `predicate`: a predicate, or in a class also a field or its characteristic. */
function readMember(scanner: Scanner, preamble: Preamble, className?: string): Draft {
  const first = readReference(scanner, "a declaration");
  const isCharacteristic = first.name === className && scanner.is("(");
  const member = isCharacteristic
    ? draft("characteristic", first.name, first.offset, preamble)
    : readName(scanner, "predicate", preamble);
  if (!isCharacteristic && first.name !== "predicate") member.result = first;
  if (className !== undefined && scanner.accept(";")) return { ...member, kind: "field" };
  if (first.name === "predicate" && scanner.is("=")) return readAlias(scanner, member);
  withParameters(scanner, member);
  if (scanner.accept("=")) skipHigherOrderCall(scanner);
  else if (!scanner.accept(";")) scanner.skipBrackets("{");
  return member;
}

function withParameters(scanner: Scanner, predicate: Draft): Draft {
  predicate.parameters = readParameters(scanner, "(", ")");
  predicate.arity = predicate.parameters.length;
  return predicate;
}

/** A body such as `= shortestDistances(isStart/1, edge/2)(_, node, result)`. */
function skipHigherOrderCall(scanner: Scanner): void {
  scanner.word("the name of a built-in predicate");
  scanner.skipBrackets("(");
  scanner.skipBrackets("(");
}

function readAlias(scanner: Scanner, alias: Draft): Draft {
  scanner.expect("=");
  alias.aliasOf = readReferences(scanner, "or", `the name of a ${alias.kind}`);
  alias.arity = alias.aliasOf[0]?.arity ?? 0;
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

function draft(kind: DeclarationKind, name: string, offset: number, { annotations, doc }: Preamble): Draft {
  const declaration: Draft = bareDeclaration(kind, name, offset);
  declaration.annotations = annotations;
  declaration.doc = doc;
  return declaration;
}
