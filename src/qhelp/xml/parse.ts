import { XmlElement, XmlText } from "@rgrove/parse-xml";
import type { Fault } from "../../findings/finding.js";
import { MAX_NESTING } from "../../text/limits.js";
import { oncePerSource, type SourceFile } from "../../text/source-file.js";
import { parseDocument } from "./document.js";
import { decodeEntities } from "./entities.js";
import { errorAt, misplaced, MOST_FAULTS, tooDeep, unknownElement } from "./faults.js";
import { GRAMMAR, isElementName, type ElementName } from "./grammar.js";
import type { HelpElement, HelpNode } from "./tree.js";

export interface ParsedHelp {
  /** What could be read: an element that is at fault is left out. */
  readonly root: HelpElement;
  readonly faults: readonly Fault[];
}

/** Between elements, a no-break space is indentation that was pasted from a web page. */
const NOT_SPACE = /\S/;

export const parseIncluded = oncePerSource(parseHelp);

/** Reads one `.qhelp` file and checks it against the grammar. Its includes and samples are not looked at. */
export function parseHelp(file: SourceFile): ParsedHelp {
  const faults: Fault[] = [];

  function convert(xml: XmlElement, name: ElementName, depth: number, inLink: boolean): HelpElement {
    const children: HelpNode[] = [];
    // A sentence that lacks its <p>, or items that lack their <ul>, are one fault however many nodes they are.
    let inStrayRun = false;
    const stray = (offset: number, child: ElementName | "#text") => {
      if (!inStrayRun) faults.push(misplaced(file.locate(offset), child, name));
      inStrayRun = true;
    };
    for (const child of xml.children) {
      if (faults.length >= MOST_FAULTS) break;
      const { start, end } = child;
      if (child instanceof XmlText) {
        if (GRAMMAR[name].text || !NOT_SPACE.test(child.text)) {
          children.push({ name: "#text", value: child.text, start, end });
        } else {
          stray(start + file.text.slice(start, end).search(NOT_SPACE), "#text");
        }
      } else if (child instanceof XmlElement) {
        if (!isElementName(child.name)) {
          faults.push(unknownElement(file.locate(start), child.name, name));
        } else if (!GRAMMAR[name].children.has(child.name)) {
          stray(start, child.name);
        } else {
          inStrayRun = false;
          const fault =
            depth >= MAX_NESTING ? tooDeep(file.locate(start)) : checkElement(file, child, child.name, inLink);
          if (fault) faults.push(fault);
          else children.push(convert(child, child.name, depth + 1, inLink || child.name === "a"));
        }
      }
    }
    const { attributes, start } = xml;
    for (const key in attributes) attributes[key] = decodeEntities(attributes[key] ?? "");
    return { name, attributes, children, start };
  }

  const xml = parseDocument(file);
  if (xml instanceof XmlElement && xml.name === "qhelp") return { root: convert(xml, "qhelp", 1, false), faults };
  return {
    root: { name: "qhelp", attributes: {}, children: [], start: 0 },
    faults: [xml instanceof XmlElement ? wrongRoot(file, xml) : xml],
  };
}

function wrongRoot(file: SourceFile, { name, start }: XmlElement): Fault {
  const problem = `The outermost element is <${name}>, but it must be <qhelp>.`;
  return errorAt(file.locate(start), problem, "Put the help between <qhelp> and </qhelp>.");
}

function checkElement(file: SourceFile, xml: XmlElement, name: ElementName, inLink: boolean): Fault | undefined {
  const { start, attributes } = xml;
  const fault = (problem: string, cure: string) => errorAt(file.locate(start), problem, cure);
  const { requires } = GRAMMAR[name];
  if (requires && attributes[requires] === undefined) {
    return fault(`<${name}> has no "${requires}" attribute.`, `Write <${name} ${requires}="...">.`);
  }
  if (name === "a" && inLink) return fault("A link cannot be inside another link.", "Close the outer <a> first.");
  if (name === "sample" && (attributes.src === undefined ? xml.isEmpty : NOT_SPACE.test(xml.text))) {
    const problem = `<sample> has ${xml.isEmpty ? 'neither a "src" attribute nor' : 'both a "src" attribute and'} code.`;
    return fault(problem, 'Either name a file with src="...", or put the code between the tags.');
  }
  return undefined;
}
