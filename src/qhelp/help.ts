import type { Root } from "mdast";
import type { Finding } from "../findings/finding.js";
import type { QueryMetadata } from "../queries/metadata.js";
import type { Location } from "../text/input-fault.js";
import type { SourceFile } from "../text/source-file.js";

/** One help file with all the files that it uses, in either format. */
export interface Help {
  readonly path: string;
  readonly title: string;
  /** The heading that Markdown help starts with, if `title` takes its place. */
  readonly ownTitle: string | undefined;
  readonly query: QueryMetadata | undefined;
  /** Undefined if a fault keeps the page from being rendered. A missing image does not. */
  readonly content: HelpContent | undefined;
  /** The workspace path of each image that the page shows or links to, by its address in the page. */
  readonly images: ReadonlyMap<string, string>;
  /** The addresses in this file itself, except those of images that `findings` covers. */
  readonly links: readonly HelpLink[];
  /** Every file that the page depends on, whether or not it exists. */
  readonly files: ReadonlySet<string>;
  readonly findings: readonly Finding[];
  /** Those of `findings` that say its includes and samples together pass a limit. */
  readonly excess: readonly Finding[];
  /** What this file says itself, with positions that count in it. Undefined if it could not be read. */
  readonly prose: (() => { file: SourceFile; tree: Root }) | undefined;
}

export interface HelpLink {
  readonly url: string;
  /** The workspace path that a relative address names. */
  readonly path: string | undefined;
  readonly location: Location;
}

export interface HelpContent {
  /** A new tree of all that follows the title. It is as the author wrote it: `write` and `toSafeHast` make it safe. */
  body(): Root;
  markdown(): string;
  /** The Markdown that the CodeQL CLI writes. */
  compatibleMarkdown(): string;
  /** Writes a tree that was made from `body` as Markdown. */
  write(tree: Root): string;
}
