/** The files of the search index. The build writes them and the theme reads them, so both import this file. */

export const SEARCH_FOLDER = "search/";
export const MANIFEST_FILE = "index.json";
/** The words that a typo or the start of a word is compared with. */
export const VOCABULARY_FILE = "words.json";

export interface Manifest {
  pages: number;
  /** A term is in the shard with the longest prefix that it starts with. */
  shards: string[];
  parts: string[];
  languages: string[];
}

/** For each term and then each facet, three numbers for each match: the page, its section, and a weight. */
export type Shard = Record<string, Record<string, number[]>>;

/** What a result shows. The first section of a page has no anchor and no heading. */
export interface Section {
  anchor?: string;
  heading?: string;
  /** Set for a declaration, whose name is the heading. */
  kind?: string;
  text: string;
}

/** Some sections of one page. A long page has several fragments, so that a result loads little. */
export interface Fragment {
  /** Below the site's base. */
  url: string;
  title: string;
  context: string;
  sections: Section[];
}

/** A section's number is its fragment's number times this, plus its place in the fragment. */
export const SECTIONS_PER_FRAGMENT = 100;

export function facetOf(part: string, language = ""): string {
  return `${language}:${part}`;
}

export function readFacet(facet: string): { part: string; language: string } {
  const colon = facet.indexOf(":");
  return { language: facet.slice(0, colon), part: facet.slice(colon + 1) };
}

export function shardFile(prefix: string): string {
  const codes = prefix.split("").map((character) => character.charCodeAt(0).toString(16));
  return `terms/${["t", ...codes].join("-")}.json`;
}

export function fragmentFile(page: number, fragment: number): string {
  return `pages/${page}-${fragment}.json`;
}
