import { parseXml, XmlDocumentType, XmlError, type XmlElement } from "@rgrove/parse-xml";
import type { Fault } from "../../findings/finding.js";
import { MAX_NESTING } from "../../text/limits.js";
import { SourceFile } from "../../text/source-file.js";
import { markEntity } from "./entities.js";
import { errorAt, tooDeep } from "./faults.js";

const ESCAPE_CURE = 'Write "&lt;" for a literal "<" and "&amp;" for a literal "&".';
/** A comment, a quoted value, the start of a declaration, or all from the first tag on. */
const PROLOG_TOKEN = /<!--[^]*?(?:-->|$)|"[^"]*"|'[^']*'|(<!ENTITY)|<\w[^]*/g;

/** The root element of well-formed XML, or the first thing that is wrong with it. No DTD is ever loaded. */
export function parseDocument(given: SourceFile | string): XmlElement | Fault {
  const file = typeof given === "string" ? SourceFile.fromText("", given) : given;
  const { text } = file;
  try {
    const { root, children } = parseXml(text, {
      includeOffsets: true,
      preserveCdata: true,
      preserveComments: true,
      preserveDocumentType: true,
      resolveUndefinedEntity: markEntity,
    });
    const subset = children.find((child) => child instanceof XmlDocumentType)?.internalSubset;
    return (subset ? declaredEntity(file) : undefined) ?? root ?? malformed(file, 0, "Root element is missing");
  } catch (error) {
    // The parser recurses, so some thousands of levels exhaust the stack before we can count them.
    if (error instanceof RangeError) return tooDeep(file.locate(firstTagTooDeep(text)));
    if (!(error instanceof XmlError)) throw error;
    // The parser counts code points, and qlpress counts UTF-16 units.
    const offset = Array.from(text).slice(0, error.pos).join("").length;
    const [reason = ""] = error.message.split(" (line ", 1);
    return (reason.startsWith("Named entity") ? declaredEntity(file) : undefined) ?? malformed(file, offset, reason);
  }
}

function declaredEntity(file: SourceFile): Fault | undefined {
  const found = Array.from(file.text.matchAll(PROLOG_TOKEN)).find(([, entity]) => entity);
  const cure = "Write the text in place, or share it with <include>. HTML's named entities need no declaration.";
  return found && errorAt(file.locate(found.index), "Query help may not declare entities.", cure);
}

/** The parser's `reason`, in words that say what to change. */
function malformed(file: SourceFile, offset: number, reason: string): Fault {
  const { text } = file;
  const fault = (problem: string, cure: string, at = offset) => errorAt(file.locate(at), problem, cure);
  if (text[offset] === "\u00A0") {
    return fault("This is a no-break space, which XML does not treat as a space.", "Type a plain one.");
  }
  if (reason.startsWith("Named entity")) {
    return fault(
      `The XML is malformed. ${reason}.`,
      'Use one of HTML\'s named entities, or write "&amp;" for a literal "&".',
    );
  }
  if (/^<\?xml\s/i.test(text.slice(offset))) {
    return fault(
      "An XML declaration must be at the very start of the file.",
      "Remove it, or all that comes before it, blank lines too.",
    );
  }
  const [, unclosed] = /^Missing end tag for element (.*)/.exec(reason) ?? [];
  if (unclosed) {
    const [found] = /^<\/[\w:.-]{1,40}/.exec(text.slice(offset)) ?? [];
    const cure = `Add </${unclosed}> where it ends`;
    if (found) return fault(`Found ${found}> while <${unclosed}> is still open.`, `${cure}, or remove the extra tag.`);
    if (text[offset] === "<") return fault('This "<" does not start a tag.', ESCAPE_CURE);
    return fault(`<${unclosed}> is never closed.`, `${cure}.`);
  }
  if (reason.startsWith("Unterminated reference")) {
    // The parser has gone one character past where the ";" should be, and that may be another "&".
    const start = text.lastIndexOf("&", offset - (offset < text.length ? 2 : 1));
    return fault('This "&" does not start an entity.', ESCAPE_CURE, start);
  }
  if (reason.startsWith("Root element")) {
    return fault("The <qhelp> element is missing.", "Put the help between <qhelp> and </qhelp>.");
  }
  return fault(`The XML is malformed. ${reason}.`, `Correct the markup here. ${ESCAPE_CURE}`);
}

function firstTagTooDeep(text: string): number {
  let depth = 0;
  for (const tag of text.matchAll(/<(\/?)[^!?<>][^<>]*>/g)) {
    if (!tag[0].endsWith("/>")) depth += tag[1] ? -1 : 1;
    if (depth > MAX_NESTING) return tag.index;
  }
  return 0;
}
