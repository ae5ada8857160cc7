import { nearest } from "../../text/nearest.js";
import type { Library } from "../libraries.js";
import { membersOf } from "../resolver/inheritance.js";
import { exportsOf } from "../resolver/resolve.js";
import { declarationsOf } from "../resolver/search.js";
import { isSymbol, namespacesOf, type QlSymbol } from "../resolver/symbol.js";
import { findInLibrary, resolveInQuery, withoutCall } from "./find-name.js";

/** Where a name was looked for: in a query if there is one, and otherwise in the whole library. */
export interface Search {
  readonly library: Library;
  readonly query: QlSymbol | undefined;
}

const MOST_SUGGESTIONS = 5;
/** A shorter text is a part of too many names. */
const SHORTEST_PART = 4;

/** The names that are most like one that was not found. The mistake can be in any of its parts. */
export function nearestNames(text: string, search: Search): string[] {
  const [, owner, separator = "", last = ""] = /^(?:(.*)(::|\.))?(\w*)$/s.exec(withoutCall(text)) ?? [];
  if (owner === undefined) return mostSimilar(last, everythingIn(search));
  const owners = meaningsOf(owner, search);
  if (owners.length > 0) return mostSimilar(last, owners.flatMap(contentsOf)).map((name) => owner + separator + name);
  const corrected = nearestNames(owner, search).map((name) => name + separator + last);
  return corrected.filter((name) => meaningsOf(name, search).length > 0);
}

function mostSimilar(word: string, symbols: readonly QlSymbol[]): string[] {
  const candidates = new Set(symbols.filter((symbol) => namespacesOf(symbol).length > 0).map(({ name }) => name));
  const names: string[] = [];
  while (word !== "" && names.length < MOST_SUGGESTIONS) {
    // After the best guess, only close ones are worth reading.
    const name = nearest(word, candidates, names.length > 0 ? 2 : undefined);
    if (name === undefined) break;
    candidates.delete(name);
    names.push(name);
  }
  const part = word.toLowerCase();
  const longer = [...candidates].filter((name) => part.length >= SHORTEST_PART && name.toLowerCase().includes(part));
  return [...names, ...longer.sort((left, right) => left.length - right.length)].slice(0, MOST_SUGGESTIONS);
}

function meaningsOf(name: string, { library, query }: Search): QlSymbol[] {
  if (query) return resolveInQuery(name, query).filter(isSymbol);
  return findInLibrary(name, library).map(({ symbol }) => symbol);
}

function everythingIn({ library, query }: Search): readonly QlSymbol[] {
  return query ? contentsOf(query) : library.reach.flatMap(declarationsOf).filter(({ isPublic }) => isPublic);
}

function contentsOf(symbol: QlSymbol): readonly QlSymbol[] {
  return symbol.kind === "module" ? exportsOf(symbol).exports.map((each) => each.symbol) : membersOf(symbol).members;
}
