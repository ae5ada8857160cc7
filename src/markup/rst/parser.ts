import type { BlockContent, Code, PhrasingContent } from "mdast";
import { readBlocks } from "./blocks/index.js";
import type { Constraint, RstComment, RstOptions } from "./document.js";
import { type FaultDetails, type FaultKind, similarName } from "./fault-log.js";
import { readInline } from "./inline/index.js";
import type { Role } from "./inline/role.js";
import { endOf, textOf } from "./lines.js";
import { type Line, Source, type Span } from "./source.js";

/** The state of one document while it is read. Constructs reach each other only through `blocks` and `inline`. */
export class Parser {
  readonly constraints: Constraint[] = [];
  readonly comments = new Map<BlockContent, RstComment>();
  readonly metadata = new Map<string, string>();
  readonly substitutions = new Map<string, PhrasingContent[]>();
  /** Which of these were read. Each takes a pass over the tree, which most documents can do without. */
  readonly needs = { substitutions: false, footnotes: false, contents: false };
  readonly footnoteLabels = new Set<string>();
  /** The files that were included, and the size of all that was included more than once. */
  readonly repeats = { files: new Set<string>(), size: 0 };
  /** Roles that the document defines for itself. */
  readonly roles = new Map<string, Role>();
  /** The adornments of section titles, in the order of first use, which is that of their levels. */
  readonly titleStyles: string[] = [];
  sectionLevel = 0;
  /** Whether a section may start in the block that is being read. */
  allowsSections = true;
  /** Classes that wait for the next block. */
  pendingClasses: string[] = [];
  /** Whether the standard substitutions for character entities were included. */
  hasEntities = false;
  language: string | undefined;
  defaultRole: string | undefined;
  /** The file that is being read. */
  source: Source;
  private readonly openFiles: string[] = [];
  private depth = 0;
  private size = 0;

  constructor(
    text: string,
    readonly options: RstOptions,
  ) {
    this.source = new Source(options.path, text);
    this.language = options.language;
    this.defaultRole = options.defaultRole;
    this.size = Buffer.byteLength(text);
  }

  /** Reads lines as the body of some element. */
  blocks(lines: readonly Line[], allowsSections = false): BlockContent[] {
    const { nesting } = this.options.limits;
    if (this.depth > nesting) {
      this.report(
        "syntax",
        lines,
        `This is nested more than ${nesting} levels deep, which is the limit.`,
        "Nest it less deeply.",
      );
      return [this.code(lines)];
    }
    const outer = this.allowsSections;
    this.allowsSections = allowsSections;
    this.depth++;
    const blocks = readBlocks(lines, this);
    this.depth--;
    this.allowsSections = outer;
    return blocks;
  }

  inline(lines: readonly Line[]): PhrasingContent[] {
    return readInline(lines, this);
  }

  /** A block that shows lines as they are. It is also what becomes of markup that cannot be read. */
  code(lines: readonly Line[], language?: string): Code {
    const lang = language === undefined || ["none", "text", "default"].includes(language) ? null : language;
    const lineOffsets = lines.map((line) => this.source.writtenOffset(line.offset));
    return {
      type: "code",
      lang,
      value: textOf(lines).replaceAll("\0", ""),
      data: { lineOffsets },
      position: this.span(lines),
    };
  }

  /** Runs `read` with positions counted in another file. */
  within<T>(source: Source, read: () => T): T {
    const outer = this.source;
    this.openFiles.push(outer.path);
    this.source = source;
    const result = read();
    this.source = outer;
    this.openFiles.pop();
    return result;
  }

  isReading(path: string): boolean {
    return this.source.path === path || this.openFiles.includes(path);
  }

  /** Counts content that the document's own length does not account for, and tells whether it fits the limit. */
  grow(bytes: number, position: Span): boolean {
    const { size } = this.options.limits;
    if (this.size > size) return false;
    this.size += bytes;
    if (this.size <= size) return true;
    const problem = `With this, the page expands to more than ${size / 2 ** 20} MiB, which is the limit.`;
    this.report("syntax", position, problem, "Include or repeat less, or split the page.");
    return false;
  }

  span(lines: readonly Line[]): Span {
    const [first, last] = [lines[0], lines.at(-1)];
    return first && last ? this.source.span(first.offset + first.indent, endOf(last)) : this.source.span(0, 0);
  }

  /** How many faults have been reported so far. */
  get faultCount(): number {
    return this.options.faults.entries.length;
  }

  report(kind: FaultKind, at: Span | readonly Line[], problem: string, cure: string, details?: FaultDetails): void {
    this.options.faults.report(kind, "file" in at ? at : this.span(at.slice(0, 1)), problem, cure, details);
  }

  /** Reports an option or a substitution that is not among the `known` ones, though an extension could add it. */
  reportUnknown(
    name: string,
    known: Iterable<string>,
    at: Span | readonly Line[],
    problem: string,
    cure: string,
  ): void {
    const kind = this.options.isExtended ? "unsupported" : "syntax";
    this.report(kind, at, problem, cure, { suggest: () => similarName(name, known) });
  }
}
