import type { ListItem, Root, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "../../markup/markdown/index.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { SourceFile } from "../../text/source-file.js";
import type { Pack } from "../../workspace/pack.js";
import type { Address } from "../model.js";

/** A pack and its page. */
export interface Changelog {
  readonly pack: Pack;
  readonly language: string | undefined;
  readonly address: Address;
  /** Where the file is, or will be after the first release. */
  readonly path: string;
  readonly source: SourceFile | undefined;
  /** What stands above the first version. */
  readonly introduction: string;
  /** Newest first, starting with the one that pending notes would make. */
  readonly releases: Release[];
}

/** One item of a release, and the heading that it stands under. */
export interface Change {
  readonly category: string | undefined;
  readonly item: ListItem;
}

interface Written {
  readonly version: string;
  /** From the `## ` heading on. */
  readonly text: string;
  readonly line: number;
  /** The paths of the notes, for a release that is yet to be made. */
  readonly pendingNotes?: readonly string[];
}

const NO_CHANGES = /^## .*\s+No user-facing changes\.?\s*$/;
const LINK_DEFINITION = /^\[[^\]\n]+\]: .*/gm;

/** One version's section. It is parsed only when a page shows some of it. */
export class Release {
  readonly version: string;
  readonly text: string;
  readonly isPending: boolean;
  /** Sorts pending releases by their latest note, whose name starts with its date. */
  readonly latestNote: string;
  readonly hasNews: boolean;
  private parsed: RootContent[] | undefined;

  constructor(
    readonly changelog: Changelog,
    private readonly written: Written,
    readonly anchor: string,
  ) {
    ({ version: this.version, text: this.text } = written);
    this.isPending = written.pendingNotes !== undefined;
    this.latestNote =
      written.pendingNotes
        ?.map((file) => file.replace(/.*\//, ""))
        .sort()
        .at(-1) ?? "";
    this.hasNews = !NO_CHANGES.test(this.text);
  }

  get address(): Address {
    return `${this.changelog.address}#${this.anchor}`;
  }

  /** All below the heading. Throws an `InputFault` for nesting past the limit. */
  get blocks(): RootContent[] {
    return (this.parsed ??= parsePiece(this.changelog, this.text, this.written.line).slice(1));
  }

  get changes(): Change[] {
    let category: string | undefined;
    return this.blocks.flatMap((block) => {
      if (block.type === "heading") category = toString(block);
      return block.type === "list" ? block.children.map((item) => ({ category, item })) : [];
    });
  }

  /** A tree of some of its blocks, in which their links by reference still hold. */
  excerpt(blocks: RootContent[]): Root {
    return { type: "root", children: [...blocks, ...this.blocks.filter(({ type }) => type === "definition")] };
  }
}

/** Trees by their text. After an edit to a note, `site dev` so parses one section and not a whole changelog. */
const trees = new Map<string, RootContent[]>();

/** Parses a piece of a changelog that starts at `line`. The result is shared, and must not be changed. */
export function parsePiece({ path, source }: Changelog, piece: string, line: number): RootContent[] {
  const definitions = piece.includes("]") ? (source?.text.match(LINK_DEFINITION) ?? []) : [];
  const used = definitions.filter((each) => piece.includes(each.replace(/\]: .*/, "]")));
  const text = [piece, ...used].join("\n\n");
  const tree = trees.get(text) ?? attempt(() => parseMarkdown(SourceFile.fromText(path, text)).children);
  if (tree instanceof InputFault) {
    throw new InputFault(tree.kind, { ...tree, line: tree.line + line - 1 }, tree.problem, tree.cure);
  }
  trees.set(text, tree);
  return tree;
}
