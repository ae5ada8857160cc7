import { MAX_NESTING } from "../../text/limits.js";
import { nearest } from "../../text/nearest.js";
import { GRAMMAR, isInline, type ElementName } from "./grammar.js";

/** A file with this many faults is something other than help, and the rest of them would tell nobody more. */
export const MOST_PROBLEMS = 100;

/** Something wrong with the markup of a help file. */
export interface Problem {
  readonly offset: number;
  readonly problem: string;
  readonly cure: string;
}

export function tooDeep(offset: number): Problem {
  return {
    offset,
    problem: `Elements nest more than ${MAX_NESTING} levels deep here, which is the limit.`,
    cure: "Flatten the structure.",
  };
}

export function unknownElement(offset: number, name: string, parent: ElementName): Problem {
  const meant = nearest(name, GRAMMAR[parent].children, Math.floor(name.length / 3));
  const literal = GRAMMAR[parent].text ? ` To show the tag as text, write "&lt;${name}>".` : "";
  return {
    offset,
    problem: `<${name}> is not an element of query help.`,
    cure: meant ? `Use <${meant}>.${literal}` : allowedIn(parent) + literal,
  };
}

export function misplaced(offset: number, name: ElementName | "#text", parent: ElementName): Problem {
  const { children } = GRAMMAR[parent];
  const problem = `${name === "#text" ? "Text" : `<${name}>`} cannot stand directly in <${parent}>.`;
  if (parent === "p") return { offset, problem, cure: `Close the paragraph before it. ${allowedIn(parent)}` };
  const wrappers: readonly ElementName[] = name === "#text" || isInline(name) ? ["p", "li", "td"] : [...children];
  const fitting = wrappers.filter((it) => children.has(it) && (name === "#text" || GRAMMAR[it].children.has(name)));
  return { offset, problem, cure: fitting[0] ? `Put it inside <${fitting[0]}>.` : allowedIn(parent) };
}

function allowedIn(parent: ElementName): string {
  const { children, text } = GRAMMAR[parent];
  const allowed = [...(text ? ["text"] : []), ...[...children].map((name) => `<${name}>`)];
  return allowed.length > 0 ? `<${parent}> can hold ${allowed.join(", ")}.` : `<${parent}> must be empty.`;
}
