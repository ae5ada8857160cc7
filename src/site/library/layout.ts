import path from "node:path";
import GithubSlugger from "github-slugger";
import { pathInPack, type Entry, type Library } from "../../library/index.js";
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

  addressOf(entry: Entry | undefined): Address | undefined {
    const page = entry && this.addresses.get(entry.file.symbol.file.path);
    return page !== undefined && entry?.anchor ? `${page}#${entry.anchor}` : page;
  }

  private place(library: Library, file: string, book: AddressBook): ModulePlace {
    const address = book.claim(`${library.pack.name}/${pathInPack(file, library.pack).slice(0, -".qll".length)}`);
    this.addresses.set(file, address);
    return { path: file, name: path.posix.basename(file, ".qll"), address };
  }
}
