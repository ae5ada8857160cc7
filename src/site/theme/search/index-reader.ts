import {
  fragmentFile,
  MANIFEST_FILE,
  readFacet,
  SECTIONS_PER_FRAGMENT,
  shardFile,
  VOCABULARY_FILE,
  type Fragment,
  type Manifest,
  type Section,
  type Shard,
} from "../../search/format.js";

/** A place where a term occurs. */
export interface Posting {
  page: number;
  section: number;
  weight: number;
  part: string;
  language: string;
}

/** Fetches a file of the index, and parses it. */
export type Load = (file: string) => Promise<unknown>;

/** Reads the files of the index as they are needed, each once. */
export class IndexReader {
  private readonly files = new Map<string, Promise<unknown>>();
  private readonly prefixes: Set<string>;

  private constructor(
    readonly manifest: Manifest,
    private readonly load: Load,
  ) {
    this.prefixes = new Set(manifest.shards);
  }

  static async open(load: Load): Promise<IndexReader> {
    return new IndexReader((await load(MANIFEST_FILE)) as Manifest, load);
  }

  async postings(term: string): Promise<Posting[]> {
    const shard = await this.shardOf(term);
    const facets = Object.hasOwn(shard, term) ? shard[term] : undefined;
    return Object.entries(facets ?? {}).flatMap(([facet, numbers]) => {
      const { part, language } = readFacet(facet);
      return Array.from({ length: numbers.length / 3 }, (_, at) => {
        const [page = 0, section = 0, weight = 0] = numbers.slice(3 * at, 3 * at + 3);
        return { page, section, weight, part, language };
      });
    });
  }

  /** The terms that are stored with this one, which all start as it does. */
  async termsNear(term: string): Promise<string[]> {
    return Object.keys(await this.shardOf(term));
  }

  vocabulary(): Promise<string[]> {
    return this.read(VOCABULARY_FILE);
  }

  async section(page: number, number: number): Promise<Omit<Fragment, "sections"> & Section> {
    const file = fragmentFile(page, Math.floor(number / SECTIONS_PER_FRAGMENT));
    const { sections, ...rest } = await this.read<Fragment>(file);
    return { ...rest, text: "", ...sections[number % SECTIONS_PER_FRAGMENT] };
  }

  private async shardOf(term: string): Promise<Shard> {
    let prefix = term;
    while (prefix !== "" && !this.prefixes.has(prefix)) prefix = prefix.slice(0, -1);
    return this.prefixes.has(prefix) ? this.read(shardFile(prefix)) : {};
  }

  private read<T>(file: string): Promise<T> {
    const content = this.files.get(file) ?? this.load(file);
    this.files.set(file, content);
    return content as Promise<T>;
  }
}
