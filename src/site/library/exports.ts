import type { Element } from "hast";
import {
  isEntryModule,
  isSymbol,
  reexportedNames,
  type Entry,
  type QlSymbol,
  type ReexportedNames,
} from "../../library/index.js";
import { compareText } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import { NOT_SEARCHED } from "../elements.js";
import { classed, codeLink, deprecatedMark, element, linkOrText, nameList, type Content } from "./elements.js";
import type { Writer } from "./writer.js";

/** With fewer members than this, a module can be taken in without a list of them. */
const FEWEST_WORTH_A_LIST = 5;
const MOST_MODULES_UNFOLDED = 3;

/** The names that are described below a module, as links. */
export function ownNames({ members }: Entry, writer: Writer): Element[] {
  if (members.length < FEWEST_WORTH_A_LIST) return [];
  const links = sorted(members).map((entry) => nameLink(entry.symbol, entry, writer));
  return [element("div", { ...NOT_SEARCHED }, [nameList("p", links)])];
}

/** What a module passes on from other modules, by the module that declares it. */
export function reexports({ symbol, reexports: direct, members }: Entry, writer: Writer): Element[] {
  const own = members.map((member) => member.symbol);
  const { groups, isWhole } = reexportedNames(symbol, direct, own);
  if (groups.length === 0) return [];
  // A long list would push what the module declares itself off the screen.
  const open = groups.length <= MOST_MODULES_UNFOLDED || members.length === 0 || isEntryModule(symbol);
  const summary = `${members.length > 0 ? "It also exports" : "It exports"} names from ${count(groups.length, "module")}`;
  const rows = groups.flatMap((group) => rowsOf(group, writer));
  const more = isWhole ? [] : [element("p", {}, ["These modules export more in turn. Follow their links."])];
  const content = [element("summary", {}, [summary]), element("dl", {}, rows), ...more];
  return [element("details", { ...NOT_SEARCHED, className: ["ql-exports"], open }, content)];
}

function rowsOf({ name, target, symbols, isDeprecated }: ReexportedNames, writer: Writer): Element[] {
  const link = codeLink(name, writer.hrefOf(writer.entryOf(target)));
  const term = element("dt", {}, ["From ", link, ...(isDeprecated ? [" ", deprecatedMark()] : [])]);
  if (!symbols?.length) {
    const isKnown = isSymbol(target) || target === "built-in";
    return [term, element("dd", {}, [isKnown ? "Everything that it exports." : "This module was not found."])];
  }
  const links = sorted(symbols).map((symbol) => nameLink(symbol, writer.entryOf(symbol), writer));
  return [term, nameList("dd", links)];
}

function nameLink({ name, kind, arity, isDeprecated }: QlSymbol, entry: Entry | undefined, writer: Writer): Content {
  const link = linkOrText(kind === "predicate" ? `${name}/${arity}` : name, writer.hrefOf(entry));
  return isDeprecated ? classed("span", "ql-deprecated", [link]) : link;
}

/** Types and modules come first, since they start with a capital. */
function sorted<Item extends Entry | QlSymbol>(items: readonly Item[]): Item[] {
  return items.toSorted((left, right) => compareText(left.name, right.name));
}
