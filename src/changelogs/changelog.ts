import { readFrontmatter } from "../markup/markdown/frontmatter.js";
import { attempt, InputFault } from "../text/input-fault.js";
import type { SourceFile, Span, TextEdit } from "../text/source-file.js";
import { outlineOf, type Definition, type Heading, type OutlineEntry } from "./outline.js";
import { isOtherRelease, isUnreleased, readVersionHeading, type VersionHeading } from "./version-heading.js";

/** One version's part of a changelog. */
export interface Section extends Span {
  readonly version: string;
  readonly heading: VersionHeading;
  /** From the heading to the last character that is not white space. */
  readonly text: string;
  readonly line: number;
}

/** A changelog file. Each question parses only as much of it as the answer needs, and may throw an `InputFault`. */
export class Changelog {
  /** Where the text starts, after any frontmatter. */
  readonly start: number;
  private readonly parsed: OutlineEntry[] = [];
  private readonly unparsed: Iterator<OutlineEntry, void>;
  private readonly headingsByStart = new Map<number, VersionHeading | undefined>();
  private knownSections: Section[] | undefined;
  private fault: InputFault | undefined;

  constructor(readonly source: SourceFile) {
    this.start = frontmatterEnd(source);
    this.unparsed = outlineOf(source, this.start);
  }

  *headings(): Generator<Heading> {
    for (const entry of this.outline()) if (entry.type === "heading") yield entry;
  }

  *versionHeadings(): Generator<VersionHeading> {
    let newest: VersionHeading | undefined;
    for (const heading of this.headings()) {
      const read = isUnreleased(heading) ? undefined : readVersionHeading(heading, newest);
      newest ??= read;
      if (read) yield read;
    }
  }

  get newest(): VersionHeading | undefined {
    const [first] = this.versionHeadings();
    return first;
  }

  /** The heading of the latest release, even if that has no semantic version. */
  get firstRelease(): Heading | undefined {
    const { newest } = this;
    for (const heading of this.headings()) {
      if (heading.start === newest?.start) break;
      if (isOtherRelease(heading) && heading.depth === (newest ?? heading).depth) return heading;
    }
    return newest;
  }

  /** The section for changes that have no version yet, if there is one above the newest version. */
  get unreleased(): { readonly heading: Heading; readonly body: Span } | undefined {
    const limit = this.firstRelease?.start ?? Infinity;
    let heading: Heading | undefined;
    for (const each of this.headings()) {
      if (heading && (each.depth <= heading.depth || each.start === limit)) {
        return { heading, body: { start: heading.end, end: startWithAnchor(this.source.text, each.start) } };
      }
      if (each.start === limit) break;
      if (!heading && isUnreleased(each)) heading = each;
    }
    return heading && { heading, body: { start: heading.end, end: this.closingLinksStart } };
  }

  /** Each section runs to the next version's heading, so it may end in text that belongs to no version. */
  get sections(): readonly Section[] {
    return (this.knownSections ??= [...this.eachSection()]);
  }

  /** The section of a version. With a `name`, a section that names another pack does not count. */
  find(version: string, name?: string): Section | undefined {
    if (!this.source.text.includes(version)) return undefined;
    for (const section of this.eachSection()) {
      if (section.version === version && (!name || (section.heading.name ?? name) === name)) return section;
    }
    return undefined;
  }

  /** The sections that contain `text`. */
  sectionsWith(text: string): Section[] {
    const last = this.source.text.lastIndexOf(text);
    const found: Section[] = [];
    for (const section of last < 0 ? [] : this.eachSection()) {
      if (section.text.includes(text)) found.push(section);
      if (section.end > last) break;
    }
    return found;
  }

  get definitions(): Definition[] {
    return this.source.text.includes("]:") ? [...this.outline()].filter((entry) => entry.type === "definition") : [];
  }

  /** Where the link definitions at the end of the file start. With none, this is the end of the file. */
  get closingLinksStart(): number {
    return this.startOfLinksBefore(this.source.text.length, () => true);
  }

  /**
   * A section without what was written after it by hand: other headings of its level, and closing link definitions.
   * Those that the version's `archived` text has too came from its notes, and stay.
   */
  withoutTrailer(section: Section, archived = ""): Section {
    const { text } = this.source;
    const isByHand = ({ start, end }: Span): boolean => !archived.includes(text.slice(start, end));
    const next = this.parsed
      .filter((entry) => entry.type === "heading" && entry.depth <= section.heading.depth)
      .find((heading) => heading.start > section.start && heading.start < section.end && isByHand(heading));
    const kept = text.slice(section.start, this.startOfLinksBefore(next?.start ?? section.end, isByHand)).trimEnd();
    return { ...section, text: kept, end: section.start + kept.length };
  }

  /** The version heading on the line at `start`, which must be known to start a block. */
  versionHeadingAt(start: number): VersionHeading | undefined {
    if (!this.headingsByStart.has(start)) {
      const end = this.source.text.indexOf("\n", start) + 1 || this.source.text.length;
      const [entry] = outlineOf(this.source, start, end);
      this.headingsByStart.set(start, entry?.type === "heading" ? readVersionHeading(entry) : undefined);
    }
    return this.headingsByStart.get(start);
  }

  sectionAt(heading: VersionHeading, next?: number): Section {
    const { version, start } = heading;
    const text = this.source.text.slice(start, next).trimEnd();
    return { version, heading, text, start, end: start + text.length, line: this.source.locate(start).line };
  }

  private startOfLinksBefore(end: number, counts: (definition: Definition) => boolean): number {
    for (const definition of this.definitions.filter(({ start }) => start < end).reverse()) {
      if (this.source.text.slice(definition.end, end).trim() !== "" || !counts(definition)) break;
      end = definition.start;
    }
    return end;
  }

  private *eachSection(): Generator<Section> {
    let last: VersionHeading | undefined;
    for (const heading of this.versionHeadings()) {
      if (last) yield this.sectionAt(last, heading.start);
      last = heading;
    }
    if (last) yield this.sectionAt(last);
  }

  private *outline(): Generator<OutlineEntry> {
    for (let index = 0; ; index++) {
      const entry = this.parsed[index] ?? this.parseNext();
      if (!entry) return;
      yield entry;
    }
  }

  private parseNext(): OutlineEntry | undefined {
    const next = this.fault ?? attempt(() => this.unparsed.next());
    if (next instanceof InputFault) throw (this.fault = next);
    if (next.done) return undefined;
    this.parsed.push(next.value);
    return next.value;
  }
}

/** The edit that puts `section`, which ends in a line end, at `offset` with a blank line on each side. */
export function insertAt(text: string, offset: number, section: string): TextEdit {
  const above = text.slice(Math.max(offset - 2, 0), offset);
  const gap = /^\n*$/.test(above) ? "" : above.endsWith("\n") ? "\n" : "\n\n";
  return { start: offset, end: offset, text: gap + section + (offset < text.length ? "\n" : "") };
}

/** Where the heading at `start` begins, with the `<a name="1.2.3"></a>` that some tools write above it. */
export function startWithAnchor(text: string, start: number): number {
  const above = text.slice(0, start).trimEnd();
  const lineStart = above.lastIndexOf("\n") + 1;
  return /^<a (?:name|id)=[^<>]*>(?:<\/a>)?$/.test(above.slice(lineStart)) ? lineStart : start;
}

/** Two rules around some text are Markdown too, so frontmatter needs a key. It need not be valid, and may be TOML. */
function frontmatterEnd(source: SourceFile): number {
  const frontmatter = attempt(() => readFrontmatter(source));
  if (frontmatter && !(frontmatter instanceof InputFault)) {
    return Object.keys(frontmatter.data).length > 0 ? frontmatter.end : 0;
  }
  return /^(?:---\n[\w-]+:.*?\n---|\+\+\+\n.*?\n\+\+\+)(?:\n|$)/s.exec(source.text)?.[0].length ?? 0;
}
