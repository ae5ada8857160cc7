import { posix } from "node:path";
import { attempt, InputFault } from "../../text/input-fault.js";
import { groupBy } from "../../text/ordering.js";
import type { Label } from "../../markup/rst/index.js";
import { type Candidate, emptyDocument, type GuideDocument, type MarkdownReader } from "./document.js";
import type { GuideFiles } from "./files.js";
import { SPHINX_CONFIG } from "./folder.js";
import { isRepositoryFile, listPaths, toCandidate } from "./list-files.js";
import { readRst } from "./read-rst.js";
import { readSettings, type Settings } from "./settings.js";
import { type Survey, survey } from "./survey.js";
import { type Listing, readListing } from "./toctrees.js";

/** The names of a folder's own page, in order of preference. */
export const INDEX_NAMES = ["index", "contents", "README", "readme", "Readme"];

/** Settings that are not read, but show that some tool may add to the guides. */
const OTHER_CONFIG = /(^|\/)(conf\.py(\.in)?|_config\.yml|\.vitepress\/config\.\w+)$/;

interface LabelDefinition extends Label {
  readonly page: GuideDocument;
}

export async function openProject(files: GuideFiles, folder: string): Promise<Project> {
  const configPath = posix.join(folder, SPHINX_CONFIG);
  const config = files.kind(configPath) === "file" ? files.read(configPath) : undefined;
  const hasOtherTool =
    files.list(folder).some((file) => !config && OTHER_CONFIG.test(file)) ||
    ["mkdocs.yml", "mkdocs.yaml"].some((file) => files.kind(file));
  const settings = readSettings(config, hasOtherTool);
  const paths = listPaths(files, folder, settings);
  const candidates = paths.flatMap((path) => toCandidate(path, folder, settings) ?? []);
  const hasMarkdown = candidates.some(({ format }) => format === "markdown");
  const readMarkdown = hasMarkdown ? (await import("./read-markdown.js")).readMarkdown : emptyDocument;
  return new Project(files, folder, settings, paths, candidates, readMarkdown);
}

/** The guides of one folder. A file is parsed when a question first needs it, and only once. */
export class Project {
  private readonly byName: Map<string, Candidate[]>;
  private readonly documents = new Map<Candidate, GuideDocument>();
  private readonly surveys = new Map<Candidate, Survey>();
  private readonly indexes = new Map<"includes" | "labels", Map<string, [string, Candidate][]>>();
  private allLabels: Map<string, LabelDefinition[]> | undefined;
  private knownListing: Listing | undefined;

  constructor(
    readonly files: GuideFiles,
    readonly folder: string,
    readonly settings: Settings,
    /** The files of the folder, less those that are excluded. */
    readonly paths: readonly string[],
    readonly candidates: readonly Candidate[],
    private readonly readMarkdown: MarkdownReader,
  ) {
    const rstFirst = candidates.toSorted((a, b) => Number(a.format === "markdown") - Number(b.format === "markdown"));
    this.byName = groupBy(rstFirst, ({ name }) => name);
  }

  /** The candidate of this name. Of two that share one, that in reStructuredText. */
  named(name: string): Candidate | undefined {
    return this.byName.get(name)?.[0];
  }

  page(name: string): Candidate | undefined {
    const candidate = this.named(name);
    return candidate && this.isPage(candidate) ? candidate : undefined;
  }

  pages(): Candidate[] {
    return this.candidates.filter((candidate) => this.isPage(candidate));
  }

  /** The candidates whose own file passes the test, or that may include a file that does. */
  candidatesWith(test: (file: string) => boolean): Candidate[] {
    return this.candidates.filter(
      (candidate) => test(candidate.path) || [...this.survey(candidate).includes].some(test),
    );
  }

  /** A file that another includes is no page, unless a toctree names it as one. */
  isPage(candidate: Candidate): boolean {
    if (this.named(candidate.name) !== candidate) return false;
    return (
      !(this.isIncluded(candidate) || isRepositoryFile(candidate)) ||
      candidate === this.root() ||
      this.listing().names.has(candidate.name)
    );
  }

  isIncluded(candidate: Candidate): boolean {
    const includes = (outer: Candidate, inner: Candidate) => this.document(outer).included.has(inner.path);
    // Of files that include each other, the first stays a page, where the circle is reported.
    return this.mayHold("includes", candidate.path).some(
      (other) => includes(other, candidate) && (other.path < candidate.path || !includes(candidate, other)),
    );
  }

  isIncludedFile(path: string): boolean {
    return this.mayHold("includes", path).length > 0;
  }

  /** The page that the navigation starts from. */
  root(): Candidate | undefined {
    return this.indexOf("");
  }

  /** The first page of a folder, given by its path within the guides folder. */
  indexOf(folder: string): Candidate | undefined {
    const names = [folder ? [] : (this.settings.rootDocument ?? []), INDEX_NAMES].flat();
    return names.map((name) => this.named(posix.join(folder, name))).find(Boolean);
  }

  document(candidate: Candidate): GuideDocument {
    let document = this.documents.get(candidate);
    if (!document) {
      const read = attempt(() => {
        const source = this.files.read(candidate.path);
        return candidate.format === "rst" ? readRst(candidate, source, this) : this.readMarkdown(candidate, source);
      });
      this.documents.set(
        candidate,
        (document = read instanceof InputFault ? { ...emptyDocument(candidate), fault: read } : read),
      );
    }
    return document;
  }

  survey(candidate: Candidate): Survey {
    let known = this.surveys.get(candidate);
    if (!known) this.surveys.set(candidate, (known = survey(candidate, this)));
    return known;
  }

  /** What the toctrees list. */
  listing(): Listing {
    return (this.knownListing ??= readListing(this));
  }

  /** Where a label is defined, in the order of the pages' paths. */
  definitionsOf(name: string): readonly LabelDefinition[] {
    const likely = this.mayHold("labels", name).filter((candidate) => this.isPage(candidate));
    const found = likely.flatMap((candidate) => {
      const page = this.document(candidate);
      const label = page.labels.get(name);
      return label ? { ...label, page } : [];
    });
    return found.length > 0 ? found : (this.labels().get(name) ?? []);
  }

  /** Every label. This parses every page. */
  labels(): ReadonlyMap<string, readonly LabelDefinition[]> {
    const definitions = (page: GuideDocument) => Array.from(page.labels.values(), (label) => ({ ...label, page }));
    return (this.allLabels ??= groupBy(
      this.pages().flatMap((candidate) => definitions(this.document(candidate))),
      ({ name }) => name,
    ));
  }

  private mayHold(kind: "includes" | "labels", key: string): Candidate[] {
    let index = this.indexes.get(kind);
    if (!index) {
      const pairs = this.candidates.flatMap((candidate) =>
        Array.from(this.survey(candidate)[kind], (each): [string, Candidate] => [each, candidate]),
      );
      this.indexes.set(kind, (index = groupBy(pairs, ([each]) => each)));
    }
    return (index.get(key) ?? []).map(([, candidate]) => candidate);
  }
}
