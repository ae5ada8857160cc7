import type { ElementContent } from "hast";
import type { Root } from "mdast";
import type { Finding } from "../findings/finding.js";
import type { FeatureName } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";

/**
 * Where a page stands below the site's root: `guides/` or `queries/java/zipslip.html`.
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

export interface Page {
  address: Address;
  title: string;
  description?: string;
  /** The id of the analyzed language, which search can filter by. */
  language?: string;
  /** The workspace file that the page is made from. */
  source?: string;
  /** Words that find this page ahead of any full-text match, such as a query's id. */
  keys?: string[];
  /** The navigation entry to mark, for a page that has none of its own. */
  parent?: Address;
  /** By default these are the page's neighbors in the navigation. */
  neighbors?: { previous?: Link; next?: Link };
  /** A wide page gives up its outline for the room. */
  wide?: boolean;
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

/** What one part of the site holds. Every address starts with the part's id and a slash. */
export interface PartContent {
  /** With no pages the part is left out. Otherwise one of them stands at `<id>/`. */
  pages: Page[];
  navigation: NavigationItem[];
  entrances: Entrance[];
  /** The page or anchor that a code span names, if it is in this part. */
  linkCode?(code: string, from: Page): Address | undefined;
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
  readonly pages: ReadonlyMap<Address, Page>;
  /** The parts that have pages, in the order of the top bar. */
  readonly parts: readonly { part: Part; content: PartContent }[];
  /** What the parts reported while they were collected. */
  readonly findings: readonly Finding[];
  readonly notices: readonly string[];
  contentOf<Content extends PartContent>(part: Part<Content>): Content | undefined;
  /** The page or anchor that a code span names, in any part. */
  linkCode(code: string, from: Page): Address | undefined;
  pageOfSource(path: string): Page | undefined;
  /** Where a workspace file can be read on the web, if that is known. */
  sourceUrl(path: string): string | undefined;
}
