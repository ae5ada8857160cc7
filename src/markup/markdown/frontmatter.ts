import matter from "gray-matter";
import type { SourceFile, Span } from "../../text/source-file.js";
import { readYamlMapping, type YamlMapping } from "../../text/yaml.js";

/** The two lines around frontmatter, each without its line end. */
export interface Fences {
  readonly opening: Span;
  readonly closing: Span;
}

export interface Frontmatter extends Fences, YamlMapping {
  /** The offset at which the Markdown starts. */
  readonly end: number;
}

const OPENING = /^---[ \t]*(?=\n)/;
const POSSIBLE_CLOSING = /\n(---.*|\.\.\.[ \t]*(?=\n|$))/;

/** The frontmatter at the start of a file, if it has any. Throws an `InputFault` if that is not a YAML mapping. */
export function readFrontmatter(source: SourceFile): Frontmatter | undefined {
  const opening = OPENING.exec(source.text)?.[0];
  const match = opening && POSSIBLE_CLOSING.exec(source.text);
  const closing = match ? (match[1] ?? "") : "";
  if (!match || closing.trimEnd().length !== 3) return undefined;
  return readBetweenFences(source, {
    opening: { start: 0, end: opening.length },
    closing: { start: match.index + 1, end: match.index + 1 + closing.length },
  });
}

/** gray-matter only gets fences that were checked, since it would accept an unclosed block and run `---js`. */
export function readBetweenFences(source: SourceFile, { opening, closing }: Fences): Frontmatter {
  let yaml: YamlMapping = { data: {}, valueSpan: () => undefined, keySpan: () => undefined };
  const readBlock = (block: string): object => {
    yaml = readYamlMapping(source, { start: opening.end, end: opening.end + block.length });
    return yaml.data;
  };
  // Passing options also turns off gray-matter's cache, which would let bad YAML pass the second time.
  const { data } = matter(`---${source.text.slice(opening.end, closing.start)}---`, { engines: { yaml: readBlock } });
  return { ...yaml, data, opening, closing, end: Math.min(closing.end + 1, source.text.length) };
}
