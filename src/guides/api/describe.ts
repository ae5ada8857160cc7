import {
  declarationsNamed,
  exportsOf,
  findExport,
  findMember,
  ancestorsOf,
  isSymbol,
  membersOf,
  reachOf,
  type QlSymbol,
} from "../../library/index.js";
import { isTypeName } from "../../library/reader/tokens.js";
import { nearest } from "../../text/nearest.js";
import { count, quote, series } from "../../text/phrasing.js";
import { nearestName, nearestPredicate } from "./names.js";
import type { StaleUse } from "./stale-uses.js";

const MOST_SUBTYPES_NAMED = 3;

/** The problem and the suggestion for a stale use. */
export function describe(stale: StaleUse): { problem: string; cure: string } {
  const { entry, owners: [owner] = [] } = stale;
  const words = owner && !stale.isUndeclared ? notAMember(stale, owner) : undeclared(stale);
  if (!entry) return words;
  const { pack, version, text } = entry;
  const origin = version ? `The changelog of ${pack.name} ${version}` : `A change note of ${pack.name}`;
  return { ...words, problem: `${words.problem} ${origin} says: "${text}"` };
}

function undeclared(stale: StaleUse) {
  const { use, libraries, owners: [owner] = [], entry, removedFrom } = stale;
  const similar = (owner && nearestMember(use.name, owner)) ?? nearestName(use, libraries);
  const problem = whyUndeclared(stale);
  if (entry || removedFrom)
    return { problem, cure: `Update the guide.${similar ? ` The nearest name is ${quote(similar)}.` : ""}` };
  const otherwise =
    "Correct the name. If the guide is about another library, say so under library.guides in qlpress.yml.";
  return { problem, cure: similar ? `Did you mean ${quote(similar)}?` : otherwise };
}

function whyUndeclared({ use, libraries, removedFrom }: StaleUse): string {
  const [name, isImport] = [quote(use.name), use.kind === "import"];
  if (removedFrom) {
    return isImport
      ? `This guide still imports ${name}, but this change removes ${removedFrom}.`
      : `This guide still uses ${name}, but this change removes it from ${removedFrom}.`;
  }
  // Of a language's libraries, the one with the fewest dependencies is the one that the others build on.
  const [main] = libraries.toSorted((left, right) => left.reach.length - right.reach.length);
  const place = `${main?.pack.name} or its dependencies`;
  return isImport ? `The import ${name} finds no file in ${place}.` : `Nothing in ${place} declares ${name}.`;
}

function notAMember({ use: { name, member }, libraries }: StaleUse, owner: QlSymbol) {
  const isModule = owner.kind === "module";
  const subject = `the ${isModule ? "module" : "class"} ${member && member.owner.kind !== "result" ? member.owner.name : owner.name}`;
  const namesake = isModule ? findExport(owner, name, "predicate") : findMember(owner, name);
  if (isSymbol(namesake) && member?.arity !== undefined) {
    const problem = `The predicate ${quote(name)} of ${subject} takes ${count(namesake.arity, "argument")}, not ${member.arity}.`;
    return { problem, cure: "Correct the arguments, or call another predicate." };
  }

  const problem = `${quote(name)} is not a member of ${subject} (${owner.file.path}).`;
  const subtypes = declarationsNamed(name, reachOf(libraries)).flatMap((each) =>
    each.isPublic && each.parent && !each.has("override") && ancestorsOf(each.parent).types.includes(owner)
      ? each.parent.qualifiedName
      : [],
  );
  if (subtypes.length > 0)
    return {
      problem,
      cure: `Use a subclass that has it, such as ${series(subtypes.slice(0, MOST_SUBTYPES_NAMED), "or")}.`,
    };
  const similar = nearestMember(name, owner);
  return {
    problem,
    cure: similar
      ? `Did you mean ${quote(similar)}?`
      : 'Correct the name or the type. "qlpress library show" lists the members.',
  };
}

function nearestMember(name: string, owner: QlSymbol): string | undefined {
  const members =
    owner.kind === "module" ? exportsOf(owner).exports.map(({ symbol }) => symbol) : membersOf(owner).members;
  const names = members.flatMap((each) =>
    each.isDeprecated || isTypeName(each.name) !== isTypeName(name) ? [] : each.name,
  );
  return isTypeName(name) ? nearest(name, names) : nearestPredicate(name, names);
}
