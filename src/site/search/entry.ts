import type { ElementContent } from "hast";
import { withoutControlCharacters } from "../../text/control-characters.js";
import { languageName } from "../../text/languages.js";
import { pack, type Packed } from "../packed.js";
import { facetOf, SECTIONS_PER_FRAGMENT, type Fragment, type Section } from "./format.js";
import { sectionsOf } from "./sections.js";
import { weigh, type Match, type Searched } from "./weights.js";
import { wordsOf } from "./words.js";

const FRAGMENT_LENGTH = 5000;
const DEMOTED = 0.6;
const PACK_NAME = 0.1;
/** These parts mention many subjects that other pages explain. */
const PART_WEIGHTS: Record<string, number> = { library: 0.6, changelogs: 0.4, packs: 0.7 };

/** What one page adds to the index. */
export interface SearchEntry {
  readonly url: string;
  readonly facet: string;
  readonly matches: Packed<Match[]>;
  /** Its words for the vocabulary, with spaces between them. */
  readonly words: string;
}

export interface IndexedPage {
  readonly entry: SearchEntry;
  /** The content of its fragment files. */
  readonly fragments: readonly string[];
}

export interface SearchedPage extends Searched {
  readonly url: string;
  readonly part: { id: string; title: string };
  readonly language?: string;
}

export function indexPage(page: SearchedPage, content: readonly ElementContent[]): IndexedPage {
  const { url, title, id, part, language, description = "", declarations, weaknesses = [], demoted } = page;
  // In the library, the name and the summary of a declaration are searched in place of its whole text.
  const sections = sectionsOf(content, declarations !== undefined).concat(
    (declarations ?? []).map(({ name, kind, anchor, summary = "" }) => ({
      anchor,
      heading: name,
      kind,
      text: summary,
    })),
  );
  const groups = inFragments(sections);
  const numbers = groups.flatMap((group, fragment) => group.map((_, at) => fragment * SECTIONS_PER_FRAGMENT + at));

  const scale = (term: string) => weightInPart(term, part.id) * (demoted ? DEMOTED : 1);
  const matches = weigh(page, sections, numbers).map(([term, section, weight]): Match => [
    term,
    section,
    Math.ceil(weight * scale(term)),
  ]);
  const prominent = declarations
    ? []
    : [title, id, description, ...sections.map(({ heading }) => heading), ...weaknesses.flatMap(({ names }) => names)];
  const words = [...new Set(wordsOf(prominent.join(" ")))].filter((word) => /^\p{L}{3,}$/u.test(word)).join(" ");

  const context = [id === title ? undefined : id, language && languageName(language), part.title]
    .filter(Boolean)
    .join(" · ");
  const clean = (_key: string, value: unknown) => (typeof value === "string" ? withoutControlCharacters(value) : value);
  return {
    entry: { url, facet: facetOf(part.title, language), matches: pack(matches), words },
    fragments: groups.map((group) =>
      JSON.stringify({ url, title, context, sections: group } satisfies Fragment, clean),
    ),
  };
}

function weightInPart(term: string, part: string): number {
  if (/^[.=]/.test(term)) return 1;
  // A reader who searches for "data flow" rarely wants the pack that is named for it.
  const isPackName = term.startsWith("~") && ["packs", "changelogs"].includes(part);
  return (PART_WEIGHTS[part] ?? 1) * (isPackName ? PACK_NAME : 1);
}

function inFragments(sections: readonly Section[]): Section[][] {
  const groups: Section[][] = [];
  let length = Infinity;
  for (const section of sections) {
    const own = JSON.stringify(section).length;
    if (length + own > FRAGMENT_LENGTH || groups.at(-1)?.length === SECTIONS_PER_FRAGMENT) {
      groups.push([]);
      length = 0;
    }
    groups.at(-1)?.push(section);
    length += own;
  }
  return groups;
}
