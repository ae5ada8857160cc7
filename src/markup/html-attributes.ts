import type { Html } from "mdast";
import { Tokenizer, TokenizerMode, type Token } from "parse5";
import { SourceFile, type Span, type TextEdit } from "../text/source-file.js";

/** An attribute in raw HTML. The span covers its name and its value. */
export interface HtmlAttribute extends Span {
  readonly tagName: string;
  readonly name: string;
  /** The value, with character references decoded. */
  readonly value: string;
}

const LINK_ATTRIBUTES = ["href", "xlink:href", "cite", "longdesc", "action", "formaction", "data"];
const IMAGE_ATTRIBUTES = ["src", "srcset", "poster"];
/** Elements whose content is text, even where it looks like tags. */
const TEXT_ELEMENTS = ["script", "style", "textarea"];
/** One image of a `srcset`: its address, which may hold commas, and then either a comma or a size such as `2x`. */
const SRCSET_IMAGE = /([^\s,]+(?:,+[^\s,]+)*)([^,]*)/g;

/** The attributes of the start tags in a piece of HTML, as a browser reads them. */
export function htmlAttributes(html: string): HtmlAttribute[] {
  const found: HtmlAttribute[] = [];
  const skip = () => undefined;
  const onStartTag = ({ tagName, attrs, location }: Token.TagToken) => {
    if (TEXT_ELEMENTS.includes(tagName)) tokenizer.state = TokenizerMode.RAWTEXT;
    for (const { name, value } of attrs) {
      const place = location?.attrs?.[name];
      if (place) found.push({ tagName, name, value, start: place.startOffset, end: place.endOffset });
    }
  };
  const tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onStartTag,
      onEndTag: skip,
      onComment: skip,
      onDoctype: skip,
      onEof: skip,
      onCharacter: skip,
      onNullCharacter: skip,
      onWhitespaceCharacter: skip,
    },
  );
  tokenizer.write(html, true);
  return found;
}

export function isImageAttribute({ name }: HtmlAttribute): boolean {
  return IMAGE_ATTRIBUTES.includes(name);
}

/** The addresses that an attribute holds: several for `srcset`, and none for most attributes. */
export function addressesIn(attribute: HtmlAttribute): string[] {
  const { name, value } = attribute;
  if (name === "srcset") return Array.from(value.matchAll(SRCSET_IMAGE), ([, address = ""]) => address);
  return isImageAttribute(attribute) || LINK_ATTRIBUTES.includes(name) ? [value.trim()] : [];
}

/** A `srcset` with each address replaced. An image for which `replace` returns nothing is left out. */
export function mapSrcset(srcset: string, replace: (address: string) => string | undefined): string {
  const images = Array.from(srcset.matchAll(SRCSET_IMAGE), ([, address = "", size = ""]) => {
    const replacement = replace(address);
    return replacement ? replacement + size.trimEnd() : [];
  });
  return images.flat().join(", ");
}

/** The edits that replace the addresses in a piece of HTML. An attribute whose addresses stay the same gets no edit. */
export function addressEdits(html: string, replace: (address: string, attribute: HtmlAttribute) => string): TextEdit[] {
  return htmlAttributes(html).flatMap((attribute) => {
    const { name, value, start, end } = attribute;
    const replaceOne = (address: string) => replace(address, attribute);
    if (addressesIn(attribute).every((address) => replaceOne(address) === address)) return [];
    const replaced = name === "srcset" ? mapSrcset(value, replaceOne) : replaceOne(value.trim());
    return { start, end, text: `${name}="${escapeAttribute(replaced)}"` };
  });
}

export function escapeAttribute(value: string): string {
  return value.replace(/[&"<>\n]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/**
 * Turns offsets in a Markdown node's HTML into offsets in its file. In a list or a quote, the lines of the file have a
 * prefix that the HTML lacks, so each offset is counted back from the end of its line.
 */
export function htmlOffsets({ value, position }: Html, source: SourceFile): (offset: number) => number {
  const html = SourceFile.fromText(source.path, value);
  const { line: lastLine = 1, offset: end = 0 } = position?.end ?? {};
  return (offset) => {
    const { line, column } = html.locate(offset);
    const fileLine = (position?.start.line ?? 1) + line - 1;
    const lineEnd = fileLine >= lastLine ? end : source.offsetAt(fileLine + 1, 1) - 1;
    return lineEnd - (html.lineText(line).length - column + 1);
  };
}
