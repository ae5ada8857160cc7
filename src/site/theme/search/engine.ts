import { searchKey } from "../../protocol.js";

export interface Hit {
  url: string;
  title: string;
  /** The part and the language that the page belongs to. */
  context: string;
  /** The heading that the best match stands under. */
  heading?: string;
  /** Text at even positions, matched words at odd ones. */
  excerpt: string[];
}

export interface Results {
  total: number;
  hits(count: number): Promise<Hit[]>;
}

/** A value, or `''` for any, by the name of a filter. */
export type Choices = Record<string, string>;

export interface Engine {
  /** The values that each filter can take. */
  options: Record<string, string[]>;
  search(term: string, choices: Choices): Promise<Results>;
}

interface Section {
  url: string;
  title: string;
  excerpt: string;
  locations: number[];
}

interface Match {
  id: string;
  data(): Promise<{
    url: string;
    excerpt: string;
    meta: Partial<Record<"title" | "context" | "summary", string>>;
    sub_results: Section[];
  }>;
}

interface Pagefind {
  options(options: object): Promise<void>;
  filters(): Promise<Record<string, Record<string, number>>>;
  search(term: string | null, options: object): Promise<{ results: Match[] }>;
}

export async function startEngine(folder: string, base: string): Promise<Engine> {
  const pagefind = (await import(/* @vite-ignore */ `${folder}pagefind.js`)) as Pagefind;
  await pagefind.options({ baseUrl: base, excerptLength: 24 });
  const { key: keys = {}, ...filters } = await pagefind.filters();

  return {
    options: Object.fromEntries(Object.entries(filters).map(([name, counts]) => [name, Object.keys(counts).sort()])),
    async search(term, choices) {
      const filters = Object.fromEntries(Object.entries(choices).filter(([, value]) => value));
      const key = searchKey(term);
      // Full-text ranking splits an id into common words, so pages that own the id are put first.
      const owners = Object.hasOwn(keys, key)
        ? (await pagefind.search(null, { filters: { ...filters, key }, sort: { title: "asc" } })).results
        : [];
      const owned = new Set(owners.map(({ id }) => id));
      const { results } = await pagefind.search(key.startsWith("cwe-") ? `"${key}"` : term, { filters });
      const matches = [...owners, ...results.filter(({ id }) => !owned.has(id))];
      return {
        total: matches.length,
        hits: (count) => Promise.all(matches.slice(0, count).map((match) => toHit(match, owned.has(match.id)))),
      };
    },
  };
}

async function toHit(match: Match, ownsKey: boolean): Promise<Hit> {
  const { url, excerpt, meta, sub_results: sections } = await match.data();
  const { title = url, context = "", summary } = meta;
  if (ownsKey) return { url, title, context, excerpt: summary ? [summary] : pieces(excerpt) };

  const [best] = sections.toSorted((a, b) => b.locations.length - a.locations.length);
  // VitePress ends the headings of its own pages with a zero-width space.
  const headingOf = (section: Section | undefined) => section?.title.replaceAll("\u200B", "").trim();
  if (!best || headingOf(sections[0]) === title) return { url, title, context, excerpt: pieces(excerpt) };
  return { url: best.url, title, context, heading: headingOf(best), excerpt: pieces(best.excerpt) };
}

/** Reads Pagefind's HTML back into text, so that nothing from the index is inserted as markup. */
function pieces(excerpt: string): string[] {
  return excerpt.split(/<\/?mark>/).map((piece) => {
    const { body } = new DOMParser().parseFromString(`<body>${piece}`, "text/html");
    return body.textContent;
  });
}
