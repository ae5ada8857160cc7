import type { ElementContent } from "hast";
import { h } from "hastscript";
import {
  commentSummary,
  commentTree,
  importNameOf,
  syntaxFindings,
  scopeOf,
  type Import,
  type LibraryModule,
  type QlSymbol,
} from "../../library/index.js";
import { leadingQlDoc } from "../../text/qldoc.js";
import type { Page } from "../model.js";
import { codeLink, deprecatedMark, describe, entry, type Sources, type Writer } from "./entry.js";
import { isShown, type ModulePlace, type PackPlace } from "./layout.js";

const GROUPS = [
  { title: "Classes", kind: "class" },
  { title: "Algebraic types", kind: "newtype" },
  { title: "Predicates", kind: "predicate" },
] as const;

export function modulePage({ library }: PackPlace, { path, name, address }: ModulePlace, sources: Sources): Page {
  const read = () => sources.reference.module(library, path);
  return {
    address,
    title: name,
    language: library.language,
    source: path,
    // These two read the file, which the live preview must not do for every page.
    get description() {
      return summaryOf(read());
    },
    get keys() {
      const names = read().members.flatMap((symbol) => (isShown(symbol) ? symbol.declaration.name : []));
      return [...new Set([importNameOf(path, library.pack), ...names])];
    },
    body: (context) => moduleBody(read(), { ...sources, context }),
  };
}

/** The first sentence of the file's comment, or else of the declaration that the file is named for. */
export function summaryOf(module: LibraryModule): string | undefined {
  const namesake = module.members.find((symbol) => isShown(symbol) && symbol.declaration.name === module.name);
  const doc = commentOf(module) ?? namesake?.declaration.doc;
  return module.file.source && doc && commentSummary(module.file.source, doc);
}

function commentOf({ file }: LibraryModule) {
  return file.module ? file.module.doc : leadingQlDoc(file.source?.text ?? "");
}

function moduleBody(module: LibraryModule, writer: Writer): ElementContent[] {
  const { library, path, file } = module;
  const doc = commentOf(module);
  const shown = module.members.filter(isShown);
  writer.context.report(syntaxFindings(file));
  return [
    h("h1", module.name),
    ...(module.isDeprecated ? [h("p.ql-marks", deprecatedMark())] : []),
    h("pre", h("code", h("span.tk-keyword", "import"), ` ${importNameOf(path, library.pack)}`)),
    ...(file.source && doc ? writer.context.prose(commentTree(file.source, doc, 1)) : []),
    ...(file.fault ? [unreadableNotice(file.fault)] : []),
    ...exportsOf(file.module?.imports ?? [], module, writer),
    ...GROUPS.flatMap(({ title, kind }) => {
      const entries = shown.filter(({ declaration }) => declaration.kind === kind);
      return entries.length === 0 ? [] : [h("h2", title), ...entries.map((symbol) => entry(symbol, 3, writer))];
    }),
    ...shown.filter(isModule).flatMap((symbol) => moduleSections(symbol, writer)),
  ];
}

/** Modules nest deeply, so each gets a section of its own, and none is indented. */
function moduleSections(symbol: QlSymbol, writer: Writer): ElementContent[] {
  const shown = symbol.members.filter(isShown);
  return [
    ...describe(symbol, 2, writer),
    ...exportsOf(symbol.declaration.imports, symbol, writer),
    ...shown.filter((member) => !isModule(member)).map((member) => entry(member, 3, writer)),
    ...shown.filter(isModule).flatMap((member) => moduleSections(member, writer)),
  ];
}

function isModule({ declaration }: QlSymbol): boolean {
  return declaration.kind === "module";
}

/** An import that is not private hands on all that it brings in. */
function exportsOf(imports: readonly Import[], place: LibraryModule | QlSymbol, { layout, reference }: Writer) {
  const items = imports.flatMap(({ module: written, alias, annotations }) => {
    if (annotations.includes("private")) return [];
    const target = reference.imported(written, scopeOf(place));
    if (typeof target === "object" && !target.isPublic) return [];
    const link = codeLink(written.replaceAll(",", ", "), layout.addressOf(target));
    return h("li", link, alias === undefined ? [] : [" as ", h("code", alias)]);
  });
  return items.length === 0 ? [] : [h("p.ql-origin", "Also gives access to:"), h("ul.ql-exports", items)];
}

function unreadableNotice({ line, problem }: { line: number; problem: string }): ElementContent {
  return h(
    "blockquote.callout.callout-warning",
    h("p.callout-title", "Declarations not shown"),
    h("p", `The file cannot be read at line ${line}. ${problem}`),
  );
}
