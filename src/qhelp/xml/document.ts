import { parseXml, XmlDocumentType, XmlError, type XmlElement } from "@rgrove/parse-xml";
import { MAX_NESTING } from "../../text/limits.js";
import { markEntity } from "./entities.js";
import { tooDeep, type Problem } from "./problems.js";

const ESCAPE_CURE = 'Write "&lt;" for a literal "<" and "&amp;" for a literal "&".';
/** A comment, a quoted value, the start of a declaration, or all from the first tag on. */
const PROLOG_TOKEN = /<!--[^]*?(?:-->|$)|"[^"]*"|'[^']*'|(<!ENTITY)|<\w[^]*/g;

/** The root element of well-formed XML, or the first thing that is wrong with it. No DTD is ever loaded. */
export function parseDocument(text: string): XmlElement | Problem {
  try {
    const { root, children } = parseXml(text, {
      includeOffsets: true,
      preserveCdata: true,
      preserveComments: true,
      preserveDocumentType: true,
      resolveUndefinedEntity: markEntity,
    });
    const subset = children.find((child) => child instanceof XmlDocumentType)?.internalSubset;
    return (subset ? declaredEntity(text) : undefined) ?? root ?? malformed(text, 0, "Root element is missing");
  } catch (error) {
    // The parser recurses, so some thousands of levels exhaust the stack before we can count them.
    if (error instanceof RangeError) return tooDeep(firstTagTooDeep(text));
    if (!(error instanceof XmlError)) throw error;
    // The parser counts code points, and the rest of us count UTF-16 units.
    const offset = Array.from(text).slice(0, error.pos).join("").length;
    const [reason = ""] = error.message.split(" (line ", 1);
    return (reason.startsWith("Named entity") ? declaredEntity(text) : undefined) ?? malformed(text, offset, reason);
  }
}

function declaredEntity(text: string): Problem | undefined {
  const found = Array.from(text.matchAll(PROLOG_TOKEN)).find(([, entity]) => entity);
  if (!found) return undefined;
  return {
    offset: found.index,
    problem: "Query help may not declare entities.",
    cure: "Write the text in place, or share it with <include>. HTML's named entities need no declaration.",
  };
}

function malformed(text: string, offset: number, reason: string): Problem {
  if (text[offset] === "\u00A0") {
    return {
      offset,
      problem: "This is a no-break space, which XML does not treat as a space.",
      cure: "Type a plain one.",
    };
  }
  if (reason.startsWith("Named entity")) {
    const problem = `The XML is malformed. ${reason}.`;
    return { offset, problem, cure: 'Use one of HTML\'s named entities, or write "&amp;" for a literal "&".' };
  }
  if (/^<\?xml\s/i.test(text.slice(offset))) {
    const problem = "An XML declaration can stand only at the very start of the file.";
    return { offset, problem, cure: "Remove it, or all that comes before it, blank lines too." };
  }
  const [, unclosed] = /^Missing end tag for element (.*)/.exec(reason) ?? [];
  if (unclosed) {
    const [found] = /^<\/[\w:.-]{1,40}/.exec(text.slice(offset)) ?? [];
    if (found) {
      const problem = `Found ${found}> while <${unclosed}> is still open.`;
      return { offset, problem, cure: `Add </${unclosed}> where it ends, or remove the tag that has no partner.` };
    }
    if (text[offset] === "<") return { offset, problem: 'This "<" does not start a tag.', cure: ESCAPE_CURE };
    return { offset, problem: `<${unclosed}> is never closed.`, cure: `Add </${unclosed}> where it ends.` };
  }
  if (reason.startsWith("Unterminated reference")) {
    const problem = 'This "&" does not start an entity.';
    // The parser has gone one character past where the ";" should be, and that may be another "&".
    return { offset: text.lastIndexOf("&", offset - (offset < text.length ? 2 : 1)), problem, cure: ESCAPE_CURE };
  }
  if (reason.startsWith("Root element")) {
    return { offset, problem: "The <qhelp> element is missing.", cure: "Put the help between <qhelp> and </qhelp>." };
  }
  return { offset, problem: `The XML is malformed. ${reason}.`, cure: `Correct the markup here. ${ESCAPE_CURE}` };
}

function firstTagTooDeep(text: string): number {
  let depth = 0;
  for (const tag of text.matchAll(/<(\/?)[^!?<>][^<>]*>/g)) {
    if (!tag[0].endsWith("/>")) depth += tag[1] ? -1 : 1;
    if (depth > MAX_NESTING) return tag.index;
  }
  return 0;
}
