import type { Fault } from "../../findings/finding.js";
import type { Location } from "../../text/input-fault.js";
import { MAX_NESTING } from "../../text/limits.js";
import { nearest } from "../../text/nearest.js";
import { GRAMMAR, isInline, type ElementName } from "./grammar.js";

/** A file with this many faults is not help at all, and more of them would tell its author nothing. */
export const MOST_FAULTS = 100;

export function errorAt(at: Location, problem: string, cure: string): Fault {
  return { ...at, severity: "error", problem, cure };
}

export function tooDeep(at: Location): Fault {
  return errorAt(
    at,
    `Elements nest more than ${MAX_NESTING} levels deep here, which is the limit.`,
    "Flatten the structure.",
  );
}

export function unknownElement(at: Location, name: string, parent: ElementName): Fault {
  const meant = nearest(name, GRAMMAR[parent].children, Math.floor(name.length / 3));
  const literal = GRAMMAR[parent].text ? ` To show the tag as text, write "&lt;${name}>".` : "";
  return errorAt(
    at,
    `<${name}> is not an element of query help.`,
    (meant ? `Use <${meant}>.` : allowedIn(parent)) + literal,
  );
}

export function misplaced(at: Location, name: ElementName | "#text", parent: ElementName): Fault {
  const { children } = GRAMMAR[parent];
  const problem = `${name === "#text" ? "Text" : `<${name}>`} is not allowed directly in <${parent}>.`;
  if (parent === "p") return errorAt(at, problem, `Close the paragraph before it. ${allowedIn(parent)}`);
  const wrappers: readonly ElementName[] = name === "#text" || isInline(name) ? ["p", "li", "td"] : [...children];
  const fitting = wrappers.filter((it) => children.has(it) && (name === "#text" || GRAMMAR[it].children.has(name)));
  return errorAt(at, problem, fitting[0] ? `Put it inside <${fitting[0]}>.` : allowedIn(parent));
}

function allowedIn(parent: ElementName): string {
  const { children, text } = GRAMMAR[parent];
  const allowed = [...(text ? ["text"] : []), ...[...children].map((name) => `<${name}>`)];
  return allowed.length > 0 ? `<${parent}> can hold ${allowed.join(", ")}.` : `<${parent}> must be empty.`;
}
