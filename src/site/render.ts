import type { Element, ElementContent } from "hast";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import type { Finding } from "../findings/finding.js";
import { unreadable } from "../findings/unreadable-file.js";
import { InputFault } from "../text/input-fault.js";
import type { Workspace } from "../workspace/workspace.js";
import { rootOf, type Placement } from "./address.js";
import { finishBody } from "./html/finish.js";
import { Highlights } from "./html/highlight.js";
import { ProseContext } from "./html/prose.js";
import { findElement } from "./html/tree.js";
import type { Address, Page, Site } from "./model.js";
import { pack, type Packed } from "./packed.js";
import { indexPage, type SearchEntry } from "./search/entry.js";
import { oneLine } from "./search/sections.js";

const SHORTEST_DESCRIPTION = 20;
const LONGEST_DESCRIPTION = 200;

/** What every build needs to know of a page, even one that it does not write again. */
export interface PageSummary {
  readonly description: string;
  readonly ids: readonly string[];
  /** Where its links lead within the site. One to the page itself is only `#anchor`. */
  readonly links: Packed<Address[]>;
  /** The images and downloads that it needs. */
  readonly files: readonly (readonly [address: Address, file: string])[];
  readonly findings: readonly Finding[];
  readonly notices: readonly string[];
  readonly search: SearchEntry;
}

export interface PageContent {
  readonly html: string;
  /** The files that its search results are shown from. */
  readonly fragments: readonly string[];
}

/** Makes the body of a page. What surrounds it is the job of `Framer`. */
export class PageRenderer {
  constructor(
    readonly site: Site,
    readonly workspace: Workspace,
    readonly placement: Placement,
  ) {}

  async render(
    page: Page,
    site = this.site,
    highlights = new Highlights(),
  ): Promise<{ summary: PageSummary; content: PageContent }> {
    const context = new ProseContext(site, this.workspace, page);
    const tree = await bodyOf(page, context);
    const { html, ids, links, content } = await finishBody(tree, rootOf(this.placement), highlights);
    const { address, title, id, language, keys, description: given } = page;
    const part = site.partOf(address) ?? { id: "", title: "" };
    const url = this.placement.path.slice(1) + address;
    const { entry, fragments } = indexPage(
      { url, part, title, id, language, keys, description: given, ...page.search },
      content,
    );

    const description = oneLine(given ?? "") || firstParagraph(content) || `${title}, in ${site.title}.`;
    const { files, findings, notices } = context;
    return {
      summary: { description, ids, links: pack(links), files: [...files], findings, notices, search: entry },
      content: { html, fragments },
    };
  }
}

async function bodyOf(page: Page, context: ProseContext): Promise<ElementContent[]> {
  try {
    return await page.body(context);
  } catch (error) {
    if (!(error instanceof InputFault)) throw error;
    context.report([unreadable(error)]);
    return [h("h1", page.title)];
  }
}

function firstParagraph(content: ElementContent[]): string {
  const isProse = (element: Element) =>
    element.tagName === "p" &&
    !element.properties["className"] &&
    toString(element).trim().length >= SHORTEST_DESCRIPTION;
  const paragraph = findElement(content, isProse);
  const text = [...oneLine(paragraph ? toString(paragraph) : "")];
  if (text.length <= LONGEST_DESCRIPTION) return text.join("");
  const start = text.slice(0, LONGEST_DESCRIPTION).join("");
  return /^.{40,}[.!?](?= )/.exec(start)?.[0] ?? `${start.replace(/ \S*$/, "")}…`;
}
