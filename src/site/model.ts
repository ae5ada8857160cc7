import type { ElementContent } from "hast";
import type { Root } from "mdast";
import type { Finding } from "../findings/finding.js";
import type { FeatureName } from "../workspace/config/features.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";

/**
 * The path of a page below the site's root: `guides/` or `queries/java/zipslip.html`.
 * A link's address may end in `#anchor`.
 */
export type Address = string;

export interface Link {
  text: string;
  address: Address;
}

export interface NavigationItem {
  text: string;
  /** Absent for a group that has no page of its own. */
  address?: Address;
  /** For an entry that leads out of the site. */
  url?: string;
  items?: NavigationItem[];
}

/** A weakness from the CWE list. */
export interface Weakness {
  id: number;
  /** Its official name, and then its alternate terms, such as "XSS". */
  names: readonly string[];
}

/** A declaration that a search for its name leads to. */
export interface DeclaredName {
  /** With its qualifiers, as a user would write it: `DataFlow::Node` or `MethodCall.getReceiver`. */
  name: string;
  /** Shown beside the name, such as "class" or "predicate". */
  kind: string;
  /** The id of its element on the page. */
  anchor: string;
  /** One sentence of plain text. */
  summary?: string;
  /** From 0 to 1. Among declarations of one name, the highest comes first. The default is 0.5. */
  importance?: number;
}

/** What the search knows of a page besides its title, id, description and text. */
export interface SearchFacts {
  weaknesses?: readonly Weakness[];
  declarations?: readonly DeclaredName[];
  /** The page is experimental or deprecated, so it comes after similar pages that are not. */
  demoted?: boolean;
}

export interface Page {
  address: Address;
  /** Where pages share a title, the site adds the language, and then the id. */
  title: string;
  /** By default, the start of the first paragraph. It is read only when the page is rendered, so it can be a getter. */
  description?: string;
  /** The id of the analyzed language, which search can filter by. */
  language?: string;
  /** What the page's subject is called in code: a query's id, a pack's name, or a module's import name. */
  id?: string;
  /** The workspace file that the page is made from. */
  source?: string;
  /** More files and folders whose links lead to this page, unless one is the source of another. */
  otherSources?: string[];
  /** More names that find this page ahead of any full-text match, such as a query's former ids. */
  keys?: string[];
  /** It is read only when the page is rendered, so it can be a getter. */
  search?: SearchFacts;
  /** The navigation entry to mark, for a page that has none of its own. */
  parent?: Address;
  /** By default these are the page's neighbors in the navigation. */
  neighbors?: { previous?: Link; next?: Link };
  /** A wide page gives up its outline for the room. */
  wide?: boolean;
  /**
   * Everything that `body`, `description`, `keys` and `search` are made from, as a value for `JSON.stringify`. While it
   * stays the same, a build reuses the page. A page with no `inputs` is rendered by every build.
   *
   * The build itself records the files that `body` reads through `context.workspace.files`, and the answers of
   * `linkCode`, `pageOfSource` and `sourceUrl`, also within `context.prose`. A file that was read before `body` ran, or
   * whose parsed form is shared between pages, belongs here: see `fileState`.
   */
  inputs?(context: Pick<PageContext, "site" | "workspace">): unknown;
  /**
   * The content, with its `h1`. Headings get ids where they have none, `pre > code.language-x` is
   * highlighted, and tables are made to scroll. Called only when the page is wanted.
   */
  body(context: PageContext): ElementContent[] | Promise<ElementContent[]>;
}

export interface ProseOptions {
  /** The file that relative links and images start from. By default, the page's source. */
  source?: string;
  /** The workspace path of an image, where its URL is not relative to `source`. */
  imagePath?: (url: string) => string | undefined;
  /** Workspace files that a link offers for download, where it would otherwise lead to the repository. */
  downloads?: ReadonlySet<string>;
  /** Used in place of `Site.linkCode`. Its answers are not recorded, so they must follow from the page's `inputs`. */
  linkCode?: (code: string) => Address | undefined;
}

export interface PageContext {
  readonly site: Site;
  /** In `site dev` this is newer than the one that `collect` got, so what is read from it is up to date. */
  readonly workspace: Workspace;
  /** Sanitizes what an author wrote, and resolves its links, images and code spans. */
  prose(tree: Root, options?: ProseOptions): ElementContent[];
  /** An error fails the build. */
  report(findings: readonly Finding[]): void;
}

/** A way into a part for the readers of one language, shown on the home page. */
export interface Entrance extends Link {
  /** Absent for what all languages share. */
  language?: string;
  /** A count or a version, shown beside the text. */
  detail?: string;
}

/** A link from a pack's page to what a part has about that pack. */
export interface PackLink extends Link {
  /** Links with the same heading form one section, such as "Suites". The others are shown at the top. */
  heading?: string;
  detail?: string;
}

export interface Redirect {
  from: Address;
  to: Address;
}

export interface FeedContext extends PageContext {
  /** The absolute URL of an address. */
  urlOf(address: Address): string;
  /** Writes content as HTML, with absolute URLs for its links and images. */
  html(content: ElementContent[]): string;
}

/** An Atom feed. It is written only if the site has a URL, and then the head of every page names it. */
export interface Feed {
  address: Address;
  title: string;
  /** The XML document. */
  content(context: FeedContext): string;
}

/** What one part of the site holds. Every address starts with the part's id and a slash. */
export interface PartContent {
  /** With no pages the part is left out. Otherwise one of them is at `<id>/`. */
  pages: Page[];
  navigation: NavigationItem[];
  entrances: Entrance[];
  /** Old addresses, each written as a page that forwards the reader. One that a page or an earlier redirect has is left out. */
  redirects?: readonly Redirect[];
  feeds?: readonly Feed[];
  linksOfPack?(pack: Pack): PackLink[];
  /** The page or anchor that a code span names, if it is in this part. */
  linkCode?(code: string, from: Page): Address | undefined;
  /**
   * For a part whose `linkCode` is costly: everything that its answers for a page follow from, as a value
   * for `JSON.stringify`. While it stays the same, a build does not ask again for the pages that it reuses.
   */
  linkInputs?(from: Page): unknown;
  /** Frees what was read for the pages so far. A build calls this after the last page of each language. */
  unload?(): void;
  /** The content after edits to files that it was collected from, where that is quicker than collecting again. */
  afterEdits?(edited: readonly string[], workspace: Workspace): PartContent | undefined;
  /** A title for the whole site, used where config has none. */
  siteTitle?: string;
  findings?: readonly Finding[];
  /** Advice that the build prints. */
  notices?: string[];
}

export interface Part<Content extends PartContent = PartContent> {
  id: string;
  /** Its name in the top bar. */
  title: string;
  /** The name under which config's `disable` turns it off. */
  feature?: FeatureName;
  /** Whether a new file at this path could add a page. `site dev` collects again for those; by default, for any. */
  couldList?(file: string): boolean;
  /** Its bodies read `context.workspace`, so `site dev` can show an edit first, and collect again afterward. */
  readsAfresh?: boolean;
  /** Keep this cheap and leave the work to `Page.body`: `site dev` calls it again after an edit. */
  collect(workspace: Workspace): Promise<Content>;
}

export interface Site {
  readonly title: string;
  /** The public URL of the site's root, with a final slash, if it is known. */
  readonly url: string | undefined;
  readonly pages: ReadonlyMap<Address, Page>;
  /** The parts that have pages, in the order of the top bar. */
  readonly parts: readonly { part: Part; content: PartContent }[];
  /** The address or web URL that each old address leads to, by the file that forwards to it. */
  readonly redirects: ReadonlyMap<string, string>;
  /** There are none if the site has no URL. */
  readonly feeds: readonly Feed[];
  /** What the parts reported while they were collected. */
  readonly findings: readonly Finding[];
  readonly notices: readonly string[];
  contentOf<Content extends PartContent>(part: Part<Content>): Content | undefined;
  partOf(address: Address): Part | undefined;
  /** The page or anchor that a code span names, in any part. */
  linkCode(code: string, from: Page): Address | undefined;
  pageOfSource(path: string): Page | undefined;
  /** Where a workspace file can be read on the web, if that is known. */
  sourceUrl(path: string): string | undefined;
}
