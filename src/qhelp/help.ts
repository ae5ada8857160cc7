import type { Root } from "mdast";
import type { Finding } from "../findings/finding.js";
import type { SourceFile } from "../text/source-file.js";
import type { QueryMetadata } from "./metadata.js";

/** One help file with all that it draws on, in either format. */
export interface Help {
  readonly path: string;
  readonly title: string;
  readonly query: QueryMetadata | undefined;
  /** Undefined if a fault keeps the page from being rendered. A missing image does not. */
  readonly content: HelpContent | undefined;
  /** The workspace path of each image, by its address in the page. */
  readonly images: ReadonlyMap<string, string>;
  /** Every file that the page depends on, whether or not it exists. */
  readonly files: ReadonlySet<string>;
  readonly findings: readonly Finding[];
  /** Those of `findings` that say its includes and samples together pass a limit. */
  readonly excess: readonly Finding[];
  /** What this file says itself, with positions that count in it. Undefined if it could not be read. */
  readonly prose: (() => { file: SourceFile; tree: Root }) | undefined;
}

export interface HelpContent {
  /** A new tree of all that follows the title. */
  body(): Root;
  markdown(): string;
  /** The Markdown that the CodeQL CLI writes. */
  compatibleMarkdown(): string;
}
