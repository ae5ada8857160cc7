import { posix } from "node:path";
import type { Label } from "../../markup/rst/index.js";
import { groupBy } from "../../text/ordering.js";
import { digest } from "../../workspace/cache.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Candidate, GuideFolder } from "./document.js";
import { SPHINX_CONFIG } from "./folder.js";
import { isRepositoryFile } from "./list-files.js";
import type { PageReader } from "./read-page.js";
import type { Settings } from "./settings.js";
import type { PageSummary } from "./summary.js";
import { entriesOf } from "./toctrees.js";

/** The names of a folder's own page, in order of preference. */
export const INDEX_NAMES = ["index", "contents", "README", "readme", "Readme"];

/** The guides of one folder. It answers questions about all pages from their summaries, and parses none for that. */
export class Project implements GuideFolder {
  readonly workspace: Workspace;
  readonly folder: string;
  readonly settings: Settings;
  readonly key: string;
  readonly configPath: string;
  readonly pages: readonly Candidate[];
  /** The names of the pages that some toctree lists. */
  readonly listed: ReadonlySet<string>;
  readonly hasToctrees: boolean;
  /** The definitions of each label, in the order of the pages' paths. */
  readonly labels: ReadonlyMap<string, readonly (Label & { readonly page: Candidate })[]>;
  private readonly byName: ReadonlyMap<string, Candidate[]>;
  private readonly includers: ReadonlyMap<string, { readonly page: Candidate }[]>;
  private readonly pageSet: ReadonlySet<Candidate>;
  private knownState: string | undefined;

  constructor(
    guides: GuideFolder,
    /** The files of the folder, less those that are excluded. */
    readonly paths: readonly string[],
    readonly candidates: readonly Candidate[],
    readonly summaries: ReadonlyMap<string, PageSummary>,
    /** Loads the parsers, which a `check` that affects no guide does without. */
    readonly reader: () => Promise<PageReader>,
  ) {
    ({ workspace: this.workspace, folder: this.folder, settings: this.settings, key: this.key } = guides);
    this.configPath = posix.join(this.folder, SPHINX_CONFIG);
    const rstFirst = candidates.toSorted((a, b) => Number(a.format === "markdown") - Number(b.format === "markdown"));
    this.byName = groupBy(rstFirst, ({ name }) => name);
    const includes = candidates.flatMap((page) => this.summary(page).included.map((path) => ({ page, path })));
    this.includers = groupBy(includes, ({ path }) => path);
    this.hasToctrees = candidates.some((page) => this.summary(page).toctrees.length > 0);
    this.listed = new Set(candidates.flatMap((page) => this.listedBy(page)));
    this.pages = this.findPages();
    this.pageSet = new Set(this.pages);
    const labels = this.pages.flatMap((page) => this.summary(page).labels.map((label) => ({ ...label, page })));
    this.labels = groupBy(labels, ({ name }) => name);
  }

  summary({ path }: Candidate): PageSummary {
    return this.summaries.get(path) as PageSummary;
  }

  /** The candidate of this name. If two share the name, the one in reStructuredText. */
  named(name: string): Candidate | undefined {
    return this.byName.get(name)?.[0];
  }

  page(name: string): Candidate | undefined {
    const candidate = this.named(name);
    return candidate && this.pageSet.has(candidate) ? candidate : undefined;
  }

  /** The first page of a folder, given by its path within the guides folder. The navigation starts from the top one. */
  indexOf(folder = ""): Candidate | undefined {
    const names = [folder ? [] : (this.settings.rootDocument ?? []), INDEX_NAMES].flat();
    return names.map((name) => this.named(posix.join(folder, name))).find(Boolean);
  }

  /** Whether a page includes this file. Of files that include each other, the first stays a page to report that. */
  isIncluded(path: string): boolean {
    const includesBack = (other: Candidate) => this.summaries.get(path)?.included.includes(other.path);
    return (this.includers.get(path) ?? []).some(({ page }) => page.path < path || !includesBack(page));
  }

  /** Whether the page's own file, or one that it includes, passes the test. */
  isMadeOf(page: Candidate, test: (file: string) => boolean): boolean {
    return test(page.path) || this.summary(page).included.some(test);
  }

  /** A text that changes whenever the content or the findings of a page could. */
  stateOf(page: Candidate): string {
    const { inputs, linkedPaths } = this.summary(page);
    const targets = linkedPaths.map((path) => this.workspace.files.kind(path));
    return digest((this.knownState ??= this.sharedState()), JSON.stringify([inputs, targets]));
  }

  /** What each page can learn about the others. Editing a page's prose does not change it. */
  private sharedState(): string {
    const facts = this.candidates.map((page) => {
      const { title, anchors, outline, labels, toctrees } = this.summary(page);
      return [page.path, this.pageSet.has(page), this.isIncluded(page.path), title, anchors, outline, labels, toctrees];
    });
    return digest(
      this.key,
      JSON.stringify(facts, (key, value: unknown) => (key === "position" ? undefined : value)),
    );
  }

  private listedBy(holder: Candidate): string[] {
    const entries = this.summary(holder).toctrees.flatMap((toctree) => entriesOf(toctree, holder, this));
    return entries.flatMap(({ page }) => (page && page !== holder ? page.name : []));
  }

  /** An included file is a page only if a toctree lists it. For a file about the repository, a link is enough. */
  private findPages(): Candidate[] {
    const guides = this.candidates.filter((page) => !isRepositoryFile(page));
    const linked = new Set(guides.flatMap((page) => this.summary(page).linkedPaths));
    const isLinked = ({ path }: Candidate) =>
      ["$&", "", ".html"].some((end) => linked.has(path.replace(/\.\w+$/, end)));
    const root = this.indexOf();
    return this.candidates.filter((page) => {
      if (this.named(page.name) !== page) return false;
      if (page === root || this.listed.has(page.name)) return true;
      return !this.isIncluded(page.path) && (!isRepositoryFile(page) || isLinked(page));
    });
  }
}
