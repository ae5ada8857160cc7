import type { Construct, Event, Extension, TokenizeContext } from "micromark-util-types";
import type { SourceFile } from "../../text/source-file.js";
import { exceeded, MARKDOWN_LIMITS } from "./limits.js";

const CONTAINER_STARTS = Array.from(">*+-[0123456789", (character) => character.charCodeAt(0));
/** The tokens with which a line opens or continues one quote, list item or footnote. */
const CONTAINER_PREFIX = /^(blockQuotePrefix|listItem(Prefix|Indent)|gfmFootnoteDefinition(Label|Indent))$/;

/**
 * A micromark extension that matches nothing, and throws as soon as a block exceeds a limit. The parser tries it
 * wherever a quote or list item could start, so on each line that is not in a code fence or an HTML block.
 */
export function blockLimits(source: SourceFile): Extension {
  let [lastLine, lines, lazyLines] = [0, 0, 0];

  function check(parser: TokenizeContext): void {
    const { line, offset } = parser.now();
    if (depthOfLine(parser.events) > MARKDOWN_LIMITS.nesting.most) throw exceeded("nesting", source, offset);
    if (line > lastLine) {
      lines++;
      if (parser.parser.lazy[lastLine]) lazyLines++;
      lastLine = line;
    }
    if (source.text[offset] === "\n" || source.lineText(line).trim() === "") [lines, lazyLines] = [0, 0];
    if (lines > MARKDOWN_LIMITS.lines.most) throw exceeded("lines", source, offset);
    if (lazyLines > MARKDOWN_LIMITS.lazyLines.most) throw exceeded("lazyLines", source, offset);
  }

  const construct: Construct = {
    partial: true,
    tokenize(_effects, _ok, nok) {
      check(this);
      return nok;
    },
  };
  // The key `null` stands for every other character.
  return {
    document: Object.fromEntries([...CONTAINER_STARTS, null].map((code) => [code, construct])) as Extension["document"],
  };
}

function depthOfLine(events: readonly Event[]): number {
  const lineStart = events.findLastIndex(([, token]) => token.type === "chunkFlow");
  return events.slice(lineStart + 1).filter(([kind, { type }]) => kind === "enter" && CONTAINER_PREFIX.test(type))
    .length;
}
