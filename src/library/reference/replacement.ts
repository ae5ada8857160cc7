import { aliased } from "../resolver/resolve.js";
import { isSymbol, type QlSymbol } from "../resolver/symbol.js";
import { findWritten, namedByCode } from "./code-span.js";
import { readWrittenName } from "./written-name.js";

const INTRODUCTION =
  /\b(?:use|using|call|import|prefer|(?:replaced|superseded) (?:by|with)|(?:renamed|moved) to|alias (?:for|of)|favou?r of)/;
const FILLER = /(?:\s+(?:the|either|new|extensible|class|predicate|module|member|library))*/;
/** Without backticks, a name must look like one: `Call`, `getCall`, `call()`, `call/2`. */
const NAME = /\s+(?:`([^`]+)`|([\w:.]*\w(?:\([^()]*\)|\/\d+)?))/;
const SUGGESTION = new RegExp(INTRODUCTION.source + FILLER.source + NAME.source, "gi");

/** What to use instead of a deprecated declaration: what its comment suggests, or else the target of an alias. */
export function replacementOf(symbol: QlSymbol): QlSymbol | undefined {
  if (!symbol.has("deprecated")) return undefined;
  const from = { libraries: [symbol.file.library], scopes: [symbol] };
  const suggested = [...(symbol.doc ?? "").matchAll(SUGGESTION)].map(([, quoted, bare = ""]) => {
    const written = quoted === undefined ? undefined : readWrittenName(quoted);
    return (written && findWritten(written, from)) ?? namedByCode(quoted ?? bare, from);
  });
  return [...suggested, aliased(symbol)].filter(isSymbol).find((other) => other !== symbol && !other.isDeprecated);
}
