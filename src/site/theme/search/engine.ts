import { termsOf, WRITTEN_WORD } from "../../search/words.js";
import { IndexReader, type Load, type Posting } from "./index-reader.js";
import { parseSearch } from "./parse-search.js";
import { rank } from "./ranking.js";

const EXCERPT_LENGTH = 170;
const BEFORE_MATCH = 50;

export interface Hit {
  /** Below the site's base. */
  url: string;
  title: string;
  /** The id, the language and the part of the page. */
  context: string;
  /** The heading above the best match. */
  heading?: string;
  /** Text at even positions, matched words at odd ones. */
  excerpt: string[];
}

export interface Results {
  total: number;
  hits(count: number): Promise<Hit[]>;
}

/** The value of each filter, or `''` for any. */
export type Choices = Record<"part" | "language", string>;

export interface Engine {
  /** The values that each filter can take. */
  options: Record<keyof Choices, string[]>;
  search(text: string, choices: Choices): Promise<Results>;
}

export async function startEngine(load: Load): Promise<Engine> {
  const index = await IndexReader.open(load);
  const { parts, languages } = index.manifest;
  return {
    options: { part: parts, language: languages },
    async search(text, { part, language }) {
      const { ranked, terms } = await rank(parseSearch(text, languages), index);
      const chosen = ranked.filter(
        (each) => (!part || each.part === part) && (!language || each.language === language),
      );
      return {
        total: chosen.length,
        async hits(count) {
          const hits = await Promise.all(chosen.slice(0, count).map((posting) => toHit(posting, terms, index)));
          // A declaration can be listed under two names.
          return hits.filter(({ url }, at) => hits.findIndex((other) => other.url === url) === at);
        },
      };
    },
  };
}

async function toHit({ page, section }: Posting, terms: ReadonlySet<string>, index: IndexReader): Promise<Hit> {
  const { url, title, context, anchor, heading = "", kind, text } = await index.section(page, section);
  const hit = {
    url: anchor ? `${url}#${encodeURIComponent(anchor)}` : url,
    excerpt: excerptOf(text, terms, section === 0),
  };
  return kind ? { ...hit, title: heading, context: `${kind} · ${context}` } : { ...hit, title, heading, context };
}

/** The text around the first match. The start of a page is its description, which is shown from its start. */
function excerptOf(text: string, terms: ReadonlySet<string>, isPageStart: boolean): string[] {
  const matches = [...text.matchAll(WRITTEN_WORD)].filter(([word]) => termsOf(word).some((term) => terms.has(term)));
  const first = matches[0]?.index ?? 0;
  const isEarly = first < (isPageStart ? EXCERPT_LENGTH - BEFORE_MATCH : BEFORE_MATCH);
  const start = isEarly ? 0 : first - BEFORE_MATCH + text.slice(first - BEFORE_MATCH, first).indexOf(" ") + 1;
  const end = start + EXCERPT_LENGTH;
  const pieces: string[] = [];
  let from = start;
  for (const { index, 0: word } of matches.filter(({ index }) => index < end)) {
    pieces.push(text.slice(from, index), word);
    from = index + word.length;
  }
  pieces.push(end < text.length ? `${text.slice(from, end).replace(/ \S{0,20}$/, "")}…` : text.slice(from));
  return start > 0 ? pieces.with(0, `…${pieces[0]}`) : pieces;
}
