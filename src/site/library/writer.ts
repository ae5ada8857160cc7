import type { ElementContent } from "hast";
import type { Entry, Library, LibraryReference, QlSymbol, Resolution } from "../../library/index.js";
import { namedByCode } from "../../library/index.js";
import { hrefTo } from "../address.js";
import type { Page, PageContext } from "../model.js";
import type { Comments } from "./comment.js";
import { linkOrText, type Content } from "./elements.js";
import type { Layout } from "./layout.js";

/** What the pages of the reference are made from. */
export interface Sources {
  readonly layout: Layout;
  readonly reference: LibraryReference;
  readonly comments: Comments;
}

/** Writes the links and comments of one page. */
export class Writer {
  readonly reference: LibraryReference;

  constructor(
    private readonly sources: Sources,
    private readonly context: PageContext,
    readonly library: Library,
    private readonly page: Page,
  ) {
    this.reference = sources.reference;
  }

  entryOf(symbol: Resolution | undefined): Entry | undefined {
    return this.reference.entryOf(symbol, this.library);
  }

  hrefOf(entry: Entry | undefined): string | undefined {
    const address = this.sources.layout.addressOf(entry);
    if (address === undefined) return undefined;
    const own = this.page.address;
    return address.startsWith(own) && address[own.length] === "#" ? address.slice(own.length) : hrefTo(address);
  }

  /** A link to a declaration, by the name that a user writes for it. */
  link(symbol: QlSymbol): Content {
    const entry = this.entryOf(symbol);
    return linkOrText(entry?.name ?? symbol.qualifiedName, this.hrefOf(entry));
  }

  linkEntry(entry: Entry, destination = entry): Content {
    return linkOrText(entry.name, this.hrefOf(destination));
  }

  /** A comment below a heading of this level. Its names mean what they do at `symbol`, where it is written. */
  comment(text: string, symbol: QlSymbol, level: number, described?: Entry): ElementContent[] {
    const from = { libraries: [symbol.file.library], scopes: [symbol] };
    const parameters = symbol.declaration.parameters.map(({ name }) => name);
    const linkCode = (code: string) => {
      // This may be the id of a query.
      if (/^[\w-]+\/[a-z]/.test(code) && !code.endsWith(".qll")) return this.context.site.linkCode(code, this.page);
      const named = parameters.includes(code) ? undefined : namedByCode(code, from);
      const entry = this.entryOf(named);
      return entry === described ? undefined : this.sources.layout.addressOf(entry);
    };
    return this.context.prose(this.sources.comments.tree(text, level), { source: symbol.file.path, linkCode });
  }
}
