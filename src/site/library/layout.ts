import path from "node:path";
import GithubSlugger from "github-slugger";
import { pathInPack, type Library, type QlSymbol } from "../../library/index.js";
import { groupBy } from "../../text/ordering.js";
import { AddressBook } from "../address.js";
import type { Address } from "../model.js";

export interface ModulePlace {
  readonly path: string;
  readonly name: string;
  readonly address: Address;
}

export interface FolderPlace {
  /** As an import writes it, such as `acme.flow`. Empty for the pack's own folder. */
  readonly name: string;
  /** Where the pack's page lists its modules. */
  readonly anchor: string;
  readonly modules: readonly ModulePlace[];
}

export interface PackPlace {
  readonly library: Library;
  readonly address: Address;
  readonly folders: readonly FolderPlace[];
  readonly moduleCount: number;
}

/** The address of everything in the reference. This needs the names of the files, and reads none. */
export class Layout {
  readonly home: Address;
  readonly packs: readonly PackPlace[];
  private readonly addresses = new Map<string, Address>();

  constructor(chosen: ReadonlyMap<Library, readonly string[]>) {
    const book = new AddressBook("library");
    this.home = book.claim("index");
    this.packs = [...chosen].map(([library, files]) => {
      const address = book.claim(`${library.pack.name}/index`);
      const byFolder = groupBy(files, (file) => pathInPack(file, library.pack).split("/").slice(0, -1).join("."));
      const anchors = new GithubSlugger();
      const folders = [...byFolder.keys()].sort().map((name) => ({
        name,
        anchor: anchors.slug(`folder ${name.replaceAll(".", " ")}`.trim()),
        modules: (byFolder.get(name) ?? []).map((file) => this.place(library, file, book)),
      }));
      return { library, address, folders, moduleCount: files.length };
    });
  }

  /** The address of a file or a declaration, if it is on a page. */
  addressOf(target: QlSymbol | string | undefined): Address | undefined {
    if (typeof target !== "object") return this.addresses.get(target ?? "");
    const page = this.addresses.get(target.module.path);
    return page !== undefined && isShown(target) ? `${page}#${anchorOf(target)}` : undefined;
  }

  private place(library: Library, file: string, book: AddressBook): ModulePlace {
    const address = book.claim(`${library.pack.name}/${pathInPack(file, library.pack).slice(0, -".qll".length)}`);
    this.addresses.set(file, address);
    return { path: file, name: path.posix.basename(file, ".qll"), address };
  }
}

/** A characteristic predicate has nothing to show but its comment. */
export function isShown({ isPublic, declaration }: QlSymbol): boolean {
  return isPublic && (declaration.kind !== "characteristic" || declaration.doc !== undefined);
}

/** It holds the kind and the arity, so that it stays the same when a namesake is added. */
export function anchorOf(symbol: QlSymbol): string {
  const { kind, arity } = symbol.declaration;
  return `${kind}-${pathOf(symbol)}${kind === "predicate" ? `-${arity}` : ""}`;
}

/** A class and a module often share a name, and may each have a member of the same name too. */
function pathOf({ parent, declaration: { name } }: QlSymbol): string {
  return parent ? `${pathOf(parent)}${parent.declaration.kind === "module" ? "-" : "."}${name}` : name;
}
