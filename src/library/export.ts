import { groupBy } from "../text/ordering.js";
import { importNameOf, type Library } from "./libraries.js";
import { type DeclarationKind, type Reference } from "./reader/declarations.js";
import type { Entry } from "./reference/entry.js";
import { PUBLIC_API } from "./reference/library-reference.js";
import { replacementOf } from "./reference/replacement.js";
import { annotationsOf, referenceParts, signatureText, textOf } from "./reference/signature.js";
import { documenting, membersOf, overridden } from "./resolver/inheritance.js";
import { entryFilesOf } from "./resolver/query-module.js";
import { namespaceOf, resolve } from "./resolver/resolve.js";
import type { Namespace, QlSymbol, Resolution } from "./resolver/symbol.js";
import { positionOf } from "./show/describe.js";

// library-export.schema.json describes each of these keys.

/** It changes only when a key is removed or changes its meaning. */
const FORMAT_VERSION = 1;

export interface LibraryExport {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly packs: readonly ExportedPack[];
}

export interface ExportedPack {
  readonly name: string;
  readonly version: string | null;
  readonly language: string | null;
  readonly entryModules: readonly string[];
  readonly missingDependencies: readonly string[];
  readonly modules: readonly ExportedModule[];
}

export interface ExportedModule {
  readonly id: string;
  readonly import: string;
  readonly file: string;
  readonly doc: string | null;
  readonly deprecated: boolean;
  readonly error?: { readonly line: number; readonly message: string };
  readonly reexports: readonly ExportedUse[];
  readonly members: readonly ExportedDeclaration[];
  readonly supportingTypes: readonly ExportedDeclaration[];
}

/** A use of a declaration. The id is null for what QL or the database declares, and for what was not found. */
export interface ExportedUse {
  readonly name: string;
  readonly id: string | null;
}

/** The lists are left out where they would be empty. */
export interface ExportedDeclaration {
  readonly id: string;
  readonly kind: DeclarationKind;
  readonly name: string;
  readonly qualifiedName: string;
  readonly arity: number;
  readonly file: string;
  readonly line: number;
  readonly signature: string;
  readonly doc: string | null;
  readonly deprecated: boolean;
  readonly replacement?: ExportedUse;
  readonly annotations?: readonly string[];
  readonly parameters?: readonly { readonly name: string; readonly type: ExportedUse }[];
  readonly result?: ExportedUse;
  readonly extends?: readonly ExportedUse[];
  readonly instanceOf?: readonly ExportedUse[];
  readonly aliasOf?: readonly ExportedUse[];
  readonly overrides?: readonly ExportedUse[];
  readonly reexports?: readonly ExportedUse[];
  readonly members?: readonly ExportedDeclaration[];
  readonly inherited?: readonly { readonly from: ExportedUse; readonly members: readonly string[] }[];
}

/** The public API of these libraries, as data. */
export function exportLibraries(libraries: readonly Library[]): LibraryExport {
  return { formatVersion: FORMAT_VERSION, packs: libraries.map((library) => new Exporter(library).pack()) };
}

class Exporter {
  constructor(private readonly library: Library) {}

  pack(): ExportedPack {
    const { library } = this;
    const { files } = PUBLIC_API.outlineOf(library);
    return {
      name: library.pack.name,
      version: library.pack.version ?? null,
      language: library.language ?? null,
      entryModules: entryFilesOf(library).map((file) => importNameOf(file, library.pack)),
      missingDependencies: library.missing,
      modules: [...library.files].flatMap((file) => files.get(file) ?? []).map((entry) => this.module(entry)),
    };
  }

  private module(entry: Entry): ExportedModule {
    const { path, fault } = entry.symbol.file;
    const supporting = PUBLIC_API.supportingTypesOf(this.library).of(entry);
    return {
      id: idOf(entry),
      import: importNameOf(path, this.library.pack),
      file: positionOf(entry.symbol).file,
      doc: entry.symbol.doc ?? null,
      deprecated: entry.isDeprecated,
      ...(fault && { error: { line: fault.line, message: fault.problem } }),
      reexports: this.reexports(entry),
      members: entry.members.map((member) => this.declaration(member)),
      supportingTypes: supporting.map((type) => this.declaration(type)),
    };
  }

  private declaration(entry: Entry): ExportedDeclaration {
    const { symbol, target = symbol } = entry;
    const { kind, name, arity, declaration } = symbol;
    const replacement = replacementOf(symbol);
    const uses = (references: readonly Reference[], scope: QlSymbol) =>
      references.map((reference) => this.use(reference, namespaceOf(scope), scope));
    const lists = {
      annotations: annotationsOf(symbol),
      parameters: declaration.parameters.map(({ name, type }, index) => {
        const parameter = symbol.parameters[index];
        return { name, type: this.use(type, parameter ? namespaceOf(parameter) : "type", parameter ?? symbol) };
      }),
      extends: uses(target.declaration.extends, target),
      instanceOf: uses(target.declaration.instanceOf, target),
      aliasOf: uses(declaration.aliasOf, symbol),
      overrides: overridden(symbol).map((member) => this.link(member)),
      reexports: this.reexports(entry),
      members: entry.members.map((member) => this.declaration(member)),
      inherited: kind === "class" ? this.inherited(target) : [],
    };
    return {
      id: idOf(entry),
      kind,
      name,
      qualifiedName: entry.name,
      arity,
      ...positionOf(symbol),
      signature: signatureText(symbol),
      doc: documenting(symbol)?.doc ?? null,
      deprecated: entry.isDeprecated,
      ...(replacement && { replacement: this.link(replacement) }),
      ...(declaration.result && { result: this.use(declaration.result, "type", symbol) }),
      ...Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)),
    };
  }

  private inherited(type: QlSymbol) {
    const members = membersOf(type).members.filter(({ parent }) => parent !== type);
    return [...groupBy(members, ({ parent }) => parent ?? type)].map(([from, own]) => ({
      from: this.link(from),
      members: own.map(({ kind, name, arity }) => (kind === "field" ? name : `${name}/${arity}`)),
    }));
  }

  private reexports({ reexports }: Entry): ExportedUse[] {
    return reexports.map(({ name, target }) => ({ name, id: this.idOf(target) }));
  }

  private use(reference: Reference, namespace: Namespace, scope: QlSymbol): ExportedUse {
    const name = textOf(referenceParts(reference, namespace, scope));
    return { name, id: this.idOf(resolve(reference, namespace, scope)) };
  }

  private link(symbol: QlSymbol): ExportedUse {
    const entry = PUBLIC_API.entryOf(symbol, this.library);
    return { name: entry?.name ?? symbol.qualifiedName, id: entry ? idOf(entry) : null };
  }

  private idOf(symbol: Resolution): string | null {
    const entry = PUBLIC_API.entryOf(symbol, this.library);
    return entry ? idOf(entry) : null;
  }
}

/** The pack, the import and the anchor on the module's page: `acme/java-all:acme.Calls#class-Call`. */
function idOf({ file, anchor }: Entry): string {
  const { library, path } = file.symbol.file;
  return `${library.pack.name}:${importNameOf(path, library.pack)}${anchor && `#${anchor}`}`;
}
