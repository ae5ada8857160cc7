import type { ListItem, Root, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import type { Changelog } from "../../changelogs/changelog.js";
import { bodyOf, NO_CHANGES } from "../../changelogs/write-section.js";
import { parseMarkdown } from "../../markup/markdown/index.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { SourceFile } from "../../text/source-file.js";
import type { Pack } from "../../workspace/pack.js";
import type { Address } from "../model.js";

/** The page of a pack's changelog, or of the repository's. */
export interface ChangelogPage {
  /** The pack's name, or a name for all the packs that it is about. */
  readonly name: string;
  readonly packs: readonly Pack[];
  /** The language of its packs, if they have only one. */
  readonly language: string | undefined;
  readonly languages: readonly (string | undefined)[];
  readonly address: Address;
  /** Where the file is, or will be after the first release. Relative links start from here. */
  readonly path: string;
  readonly file: Changelog | undefined;
  /** Newest first, starting with those that pending notes would make. */
  readonly releases: Release[];
}

/** One item of a release, and the heading above it. */
export interface Change {
  readonly category: string | undefined;
  readonly item: ListItem;
}

export interface Written {
  readonly version: string;
  /** The pack that the section is about, in a changelog of packs with different versions. */
  readonly name?: string | undefined;
  /** From the heading on. */
  readonly text: string;
  readonly line?: number;
  /** Its `sectionKey`, for a section that is in a file. */
  readonly key?: string;
  /** As `YYYY-MM-DD`. */
  readonly date?: string | undefined;
  readonly isPending?: boolean;
}

/** One version's section. It is parsed only when a page shows some of it. */
export class Release {
  readonly version: string;
  /** The name of its pack, or else of its changelog. */
  readonly name: string;
  readonly text: string;
  readonly date: string | undefined;
  readonly isPending: boolean;
  readonly hasNews: boolean;
  private parsed: RootContent[] | undefined;

  constructor(
    readonly changelog: ChangelogPage,
    private readonly written: Written,
    readonly anchor: string,
  ) {
    ({ version: this.version, text: this.text, date: this.date } = written);
    this.name = written.name ?? changelog.name;
    this.isPending = written.isPending ?? false;
    this.hasNews = bodyOf(this.text).trim() !== NO_CHANGES;
  }

  get address(): Address {
    return `${this.changelog.address}#${this.anchor}`;
  }

  /** All below the heading. Throws an `InputFault` if it exceeds a limit. */
  get blocks(): RootContent[] {
    return (this.parsed ??= parsePiece(this.changelog, this.text, this.written.line ?? 1).slice(1));
  }

  /** The level of the headings that name its categories. */
  get categoryDepth(): number {
    return Math.min(...this.blocks.map((block) => (block.type === "heading" ? block.depth : Infinity)));
  }

  get changes(): Change[] {
    const depth = this.categoryDepth;
    let category: string | undefined;
    return this.blocks.flatMap((block) => {
      if (block.type === "heading" && block.depth === depth) category = toString(block);
      return block.type === "list" ? block.children.map((item) => ({ category, item })) : [];
    });
  }

  /** A tree of some of its blocks, in which their links by reference still work. */
  excerpt(blocks: RootContent[]): Root {
    return { type: "root", children: [...blocks, ...this.blocks.filter(({ type }) => type === "definition")] };
  }

  /** What a page that shows this release is made from. */
  toJSON(): unknown {
    return [
      this.name,
      this.address,
      this.changelog.path,
      this.date,
      this.isPending,
      withDefinitions(this.changelog, this.text),
    ];
  }
}

/** Trees by their text, so that after an edit to a note `site dev` parses one section and not a whole changelog. */
const trees = new Map<string, RootContent[]>();

/** Parses a piece of a changelog that starts at `line`. The result is shared, and must not be changed. */
export function parsePiece(changelog: ChangelogPage, piece: string, line: number): RootContent[] {
  const text = withDefinitions(changelog, piece);
  const tree = trees.get(text) ?? attempt(() => parseMarkdown(SourceFile.fromText(changelog.path, text)).children);
  if (tree instanceof InputFault) {
    throw new InputFault(tree.kind, { ...tree, line: tree.line + line - 1 }, tree.problem, tree.cure);
  }
  trees.set(text, tree);
  return tree;
}

/** A piece of a changelog, with the definitions from the rest of the file that its links may use. */
function withDefinitions({ file }: ChangelogPage, piece: string): string {
  const lowered = piece.toLowerCase();
  const used = (file && piece.includes("]") ? file.definitions : [])
    .filter(({ label }) => lowered.includes(`[${label.toLowerCase()}]`))
    .map(({ start, end }) => file?.source.text.slice(start, end));
  return [piece, ...used].join("\n\n");
}
