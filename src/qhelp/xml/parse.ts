import { XmlElement, XmlText } from "@rgrove/parse-xml";
import { MAX_NESTING } from "../../text/limits.js";
import { oncePerFile } from "../once.js";
import { parseDocument } from "./document.js";
import { decodeEntities } from "./entities.js";
import { GRAMMAR, isElementName, type ElementName } from "./grammar.js";
import { misplaced, MOST_PROBLEMS, tooDeep, unknownElement, type Problem } from "./problems.js";
import type { HelpElement, HelpNode } from "./tree.js";

export interface ParsedHelp {
  /** What could be read: an element that is at fault is left out. */
  readonly root: HelpElement;
  readonly problems: readonly Problem[];
}

/** Between elements, a no-break space is indentation that was pasted from a web page. */
const NOT_SPACE = /\S/;

export const parseIncluded = oncePerFile((file) => parseHelp(file.text));

/** Reads one `.qhelp` file and holds it to the grammar. Its includes and samples are not looked at. */
export function parseHelp(text: string): ParsedHelp {
  const problems: Problem[] = [];

  function convert(xml: XmlElement, name: ElementName, depth: number, inLink: boolean): HelpElement {
    const children: HelpNode[] = [];
    // A sentence that lacks its <p>, or items that lack their <ul>, are one fault however many nodes they are.
    let inStrayRun = false;
    const stray = (offset: number, child: ElementName | "#text") => {
      if (!inStrayRun) problems.push(misplaced(offset, child, name));
      inStrayRun = true;
    };
    for (const child of xml.children) {
      if (problems.length >= MOST_PROBLEMS) break;
      const { start, end } = child;
      if (child instanceof XmlText) {
        if (GRAMMAR[name].text || !NOT_SPACE.test(child.text)) {
          children.push({ name: "#text", value: child.text, start, end });
        } else {
          stray(start + text.slice(start, end).search(NOT_SPACE), "#text");
        }
      } else if (child instanceof XmlElement) {
        if (!isElementName(child.name)) {
          problems.push(unknownElement(start, child.name, name));
        } else if (!GRAMMAR[name].children.has(child.name)) {
          stray(start, child.name);
        } else {
          inStrayRun = false;
          const problem = depth >= MAX_NESTING ? tooDeep(start) : checkElement(child, child.name, inLink);
          if (problem) problems.push(problem);
          else children.push(convert(child, child.name, depth + 1, inLink || child.name === "a"));
        }
      }
    }
    const { attributes, start } = xml;
    for (const key in attributes) attributes[key] = decodeEntities(attributes[key] ?? "");
    return { name, attributes, children, start };
  }

  const xml = parseDocument(text);
  if (xml instanceof XmlElement && xml.name === "qhelp") return { root: convert(xml, "qhelp", 1, false), problems };
  return {
    root: { name: "qhelp", attributes: {}, children: [], start: 0 },
    problems: [xml instanceof XmlElement ? wrongRoot(xml) : xml],
  };
}

function wrongRoot({ name, start }: XmlElement): Problem {
  const problem = `The outermost element is <${name}>, but it must be <qhelp>.`;
  return { offset: start, problem, cure: "Put the help between <qhelp> and </qhelp>." };
}

function checkElement(xml: XmlElement, name: ElementName, inLink: boolean): Problem | undefined {
  const { start: offset, attributes } = xml;
  const { requires } = GRAMMAR[name];
  if (requires && attributes[requires] === undefined) {
    return { offset, problem: `<${name}> has no "${requires}" attribute.`, cure: `Write <${name} ${requires}="...">.` };
  }
  if (name === "a" && inLink) {
    return { offset, problem: "A link cannot stand inside another link.", cure: "Close the outer <a> first." };
  }
  if (name === "sample" && (attributes.src === undefined ? xml.isEmpty : NOT_SPACE.test(xml.text))) {
    const problem = `<sample> has ${xml.isEmpty ? 'neither a "src" attribute nor' : 'both a "src" attribute and'} code.`;
    return { offset, problem, cure: 'Either name a file with src="...", or put the code between the tags.' };
  }
  return undefined;
}
