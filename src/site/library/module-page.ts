import type { ElementContent } from "hast";
import { h } from "hastscript";
import { importNameOf, syntaxFindings, type Entry, type QlSymbol } from "../../library/index.js";
import { leadingQlDoc, readQlDoc } from "../../text/qldoc.js";
import type { Page } from "../model.js";
import type { Comments } from "./comment.js";
import { declarationSection, describe, replacement } from "./declaration.js";
import { deprecatedMark } from "./elements.js";
import { ownNames, reexports } from "./exports.js";
import type { ModulePlace, PackPlace } from "./layout.js";
import { searchFacts } from "./search-facts.js";
import { Writer, type Sources } from "./writer.js";

const GROUPS = [
  { title: "Classes", kind: "class" },
  { title: "Algebraic types", kind: "newtype" },
  { title: "Predicates", kind: "predicate" },
] as const;

export function modulePage({ library }: PackPlace, { path, name, address }: ModulePlace, sources: Sources): Page {
  const fileEntry = () => sources.reference.outlineOf(library).file(path);
  return {
    address,
    title: name,
    id: importNameOf(path, library.pack),
    language: library.language,
    source: path,
    // These two read files, which the live preview must not do for every page.
    get description() {
      return summaryOf(library.module(path), sources.comments);
    },
    get search() {
      return searchFacts(fileEntry(), sources.reference.outlineOf(library), sources.comments);
    },
    body(context) {
      context.report(syntaxFindings(library.module(path).file));
      return moduleBody(fileEntry(), new Writer(sources, context, library, this));
    },
  };
}

/** The first sentence of the file's comment, or else of the declaration that the file is named for. */
export function summaryOf(module: QlSymbol, comments: Comments): string | undefined {
  const doc = commentOf(module) ?? module.named(module.name).find(({ isPrivate, doc }) => !isPrivate && doc)?.doc;
  return doc && comments.summary(doc);
}

/** A file with a syntax error still has the comment at its start. */
function commentOf({ file, doc }: QlSymbol): string | undefined {
  const text = file.source?.text ?? "";
  const leading = file.fault && leadingQlDoc(text);
  return leading ? readQlDoc(text, leading).text : doc;
}

function moduleBody(entry: Entry, writer: Writer): ElementContent[] {
  const { symbol: module, members } = entry;
  const { library, path, fault } = module.file;
  const doc = commentOf(module);
  return [
    h("h1", module.name),
    ...(module.isDeprecated ? [h("p.ql-marks", deprecatedMark(), replacement(entry, writer))] : []),
    h("pre", h("code", h("span.tk-keyword", "import"), ` ${importNameOf(path, library.pack)}`)),
    ...(doc === undefined ? [] : writer.comment(doc, module, 1, entry)),
    ...(fault ? [unreadableNotice(fault)] : []),
    ...ownNames(entry, writer),
    ...reexports(entry, writer),
    ...GROUPS.flatMap(({ title, kind }) => {
      const sections = sectionsOf(entry, kind, writer);
      return sections.length === 0 ? [] : [h("h2", title), ...sections];
    }),
    ...members.filter(isModule).flatMap((member) => moduleSections(member, writer)),
    ...supportingSection(writer.reference.supportingTypesOf(library).of(entry), writer),
  ];
}

/** Modules nest deeply, so each gets a section of its own, and none is indented. */
function moduleSections(entry: Entry, writer: Writer): ElementContent[] {
  return [
    ...describe(entry, 2, writer),
    ...ownNames(entry, writer),
    ...reexports(entry, writer),
    ...GROUPS.flatMap(({ kind }) => sectionsOf(entry, kind, writer)),
    ...entry.members.filter(isModule).flatMap((member) => moduleSections(member, writer)),
  ];
}

/** Signatures are for the few who write parameterized modules, so they come last. */
function sectionsOf({ members }: Entry, kind: string, writer: Writer): ElementContent[] {
  return members
    .filter(({ symbol }) => symbol.kind === kind)
    .sort((left, right) => Number(left.symbol.has("signature")) - Number(right.symbol.has("signature")))
    .map((member) => declarationSection(member, 3, writer));
}

function supportingSection(entries: readonly Entry[], writer: Writer): ElementContent[] {
  if (entries.length === 0) return [];
  return [
    h("h2", "Supporting types"),
    h("p", "These types are private or internal, so do not name them in a query. Public signatures refer to them."),
    ...entries.map((entry) => declarationSection(entry, 3, writer)),
  ];
}

function isModule({ symbol }: Entry): boolean {
  return symbol.kind === "module";
}

function unreadableNotice({ line, problem }: { line: number; problem: string }): ElementContent {
  return h(
    "blockquote.callout.callout-warning",
    h("p.callout-title", "Declarations not shown"),
    h("p", `The file cannot be read at line ${line}. ${problem}`),
  );
}
