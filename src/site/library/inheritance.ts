import type { Element } from "hast";
import {
  type Resolution,
  basesOf,
  ancestorsOf,
  isSymbol,
  membersOf,
  supertypesOf,
  targetOf,
  type Entry,
  type QlSymbol,
} from "../../library/index.js";
import { compareText, groupBy } from "../../text/ordering.js";
import { NOT_SEARCHED } from "../elements.js";
import { classed, element, linkOrText, nameList, relation, type Content } from "./elements.js";
import type { Writer } from "./writer.js";

/**
 * A class lists what it inherits from this many classes, and then links to the next. Without a limit, the reference
 * would grow with the square of a hierarchy's depth.
 */
const MOST_SUPERTYPES = 16;
/** Classes that cannot be imported, or that add no members, lie between those that are listed. */
const MOST_STEPS = 4 * MOST_SUPERTYPES;

/** The supertypes of a class, nearest first, and its direct subtypes. */
export function hierarchy({ symbol, isSupporting }: Entry, writer: Writer): Element[] {
  if (isSupporting) return [];
  const instanceOf = supertypesOf(symbol).flatMap(({ relation, target }) => (relation === "instanceof" ? target : []));
  const types = [...ancestorsOf(symbol, MOST_STEPS).types, ...instanceOf];
  const supertypes = [...new Set(types.flatMap((type) => writer.reference.publicEntryOf(type, writer.library) ?? []))];
  const shown = supertypes.slice(0, MOST_SUPERTYPES).map((entry) => writer.linkEntry(entry));
  const subtypes = writer.reference.subtypesOf(symbol, writer.library).sort((a, b) => compareText(a.name, b.name));
  return [
    ...relation("Supertypes", supertypes.length > shown.length ? [...shown, "…"] : shown, Infinity),
    ...relation(
      "Subtypes",
      subtypes.map((entry) => writer.linkEntry(entry)),
    ),
  ];
}

/** The members that a class has and does not declare, by the class that they come from. */
export function inheritedMembers(entry: Entry, writer: Writer): Element[] {
  const own = entry.target ?? entry.symbol;
  const inherited = membersOf(entry.symbol, MOST_STEPS).members.filter(({ parent }) => parent !== own);
  const groups = [...groupBy(inherited, ({ parent }) => parent ?? own)];
  const rows = groups.slice(0, MOST_SUPERTYPES).flatMap(([type, members]) => [
    element("dt", {}, ["From ", writer.link(type)]),
    nameList(
      "dd",
      members.toSorted((a, b) => compareText(a.name, b.name)).map((each) => memberLink(each, writer)),
    ),
  ]);
  const rest = groups[MOST_SUPERTYPES]?.[0] ?? beyondTheLimit(entry.symbol);
  if (rest) rows.push(element("dt", {}, ["And more"]), element("dd", {}, ["See ", writer.link(rest), "."]));
  if (rows.length === 0) return [];
  const summary = element("summary", {}, ["Inherited members"]);
  const properties = { ...NOT_SEARCHED, className: ["ql-inherited"], open: true };
  return [element("details", properties, [summary, element("dl", {}, rows)])];
}

/** The farthest supertype that was looked at, if it has supertypes that were not. */
function beyondTheLimit(type: QlSymbol): QlSymbol | undefined {
  const { types } = ancestorsOf(type, MOST_STEPS);
  const isUnseen = (base: Resolution) => isSymbol(base) && !types.includes(base) && base !== targetOf(type);
  return types.length < MOST_STEPS ? undefined : types.findLast((each) => basesOf(each).some(isUnseen));
}

function memberLink(member: QlSymbol, writer: Writer): Content {
  const { kind, name, declaration, isDeprecated } = member;
  const text = kind === "field" ? name : `${name}(${declaration.parameters.map((each) => each.name).join(", ")})`;
  const link = linkOrText(text, writer.hrefOf(writer.entryOf(member)));
  return isDeprecated ? classed("span", "ql-deprecated", [link]) : link;
}
