import { isLibraryPack, isModuleFile, libraryOf } from "../library/index.js";
import { compareText } from "../text/ordering.js";
import type { Pack } from "../workspace/pack.js";
import type { ApiChange, Diff, SuiteChange } from "./api-change.js";
import { compareQueries, touchedQueries } from "./compare-queries.js";
import { compareSuites } from "./compare-suites.js";
import { compareLibraries } from "./library/compare-libraries.js";
import type { DeclarationChange } from "./library/comparison.js";
import { hasSameOutline } from "./library/outline.js";
import type { Revisions } from "./revisions.js";

/** Chooses the packs to compare, by name. */
type PackFilter = (name: string) => boolean;

const CHANGE_ORDER = ["removed", "changed", "deprecated", "added"];

/** Everything that differs between two revisions, for the users of one pack or of all. */
export async function compareRevisions(all: Revisions, pack?: Pack): Promise<Diff> {
  const revisions = pack ? await narrowedTo(all, pack) : all;
  const changes = await apiChanges(revisions, (name) => !pack || name === pack.name);
  return { changes: changes.map(withoutSymbol), suites: await suiteChanges(revisions, pack) };
}

export async function suiteChanges(revisions: Revisions, pack?: Pack): Promise<SuiteChange[]> {
  return revisions.touched.every(isModuleFile) ? [] : compareSuites(revisions, await touchedQueries(revisions), pack);
}

/** The changes of one pack. */
export async function changesOfPack(revisions: Revisions, pack: Pack): Promise<ApiChange[]> {
  return apiChanges(await narrowedTo(revisions, pack), (name) => name === pack.name);
}

/** Leaves out the files that cannot affect a pack, so that they are not read. */
async function narrowedTo({ before, after, touched }: Revisions, pack: Pack): Promise<Revisions> {
  const names = new Set([pack, ...(await after.dependenciesOf(pack))].map(({ name }) => name));
  const isRelevant = (file: string) => [before, after].some((each) => names.has(each.packFor(file)?.name ?? ""));
  return { before, after, touched: touched.filter(isRelevant) };
}

/** The changes to libraries and queries, by pack, with those that matter most first. */
export async function apiChanges(
  revisions: Revisions,
  isWanted: PackFilter,
): Promise<(ApiChange | DeclarationChange)[]> {
  const hasQueries = revisions.touched.some((file) => file.endsWith(".ql"));
  const queries = hasQueries
    ? compareQueries(await touchedQueries(revisions)).filter(({ pack }) => isWanted(pack))
    : [];
  const rank = ({ category, change }: ApiChange): number =>
    (category === "breaking" ? 0 : 4) + CHANGE_ORDER.indexOf(change);
  return [...(await libraryChanges(revisions, isWanted)), ...queries].sort(
    (a, b) => compareText(a.pack, b.pack) || rank(a) - rank(b) || compareText(a.file, b.file) || a.line - b.line,
  );
}

async function libraryChanges(
  { before, after, touched }: Revisions,
  isWanted: PackFilter,
): Promise<DeclarationChange[]> {
  const edited = touched.filter((file) => isModuleFile(file) && !hasSameOutline(before.files, after.files, file));
  if (edited.length === 0) return [];
  const [oldPacks, newPacks] = [await before.packs(), await after.packs()];
  const changes: DeclarationChange[] = [];
  for (const [old, now] of pairPacks(oldPacks, newPacks)) {
    const packs = [old, now].filter((pack) => pack !== undefined);
    if (!packs.every(isLibraryPack) || !packs.some(({ name }) => isWanted(name))) continue;
    const libraries = { before: old && (await libraryOf(before, old)), after: now && (await libraryOf(after, now)) };
    changes.push(...compareLibraries(libraries, edited));
  }
  return changes;
}

/** A pack is the same at two revisions if it has the same folder, or else the same name. */
function pairPacks(before: readonly Pack[], after: readonly Pack[]): [Pack | undefined, Pack | undefined][] {
  const left = new Set(before);
  const pairs = after.map((now): [Pack | undefined, Pack] => {
    const isMoved = ({ name, dir }: Pack) => name === now.name && !after.some((each) => each.dir === dir);
    const old = before.find(({ dir }) => dir === now.dir) ?? before.find(isMoved);
    if (old) left.delete(old);
    return [old, now];
  });
  return [...pairs, ...[...left].map((old): [Pack, undefined] => [old, undefined])];
}

export function withoutSymbol(found: ApiChange | DeclarationChange): ApiChange {
  const { pack, subject, change, name, file, line, category, detail, wasDeprecated, isInternal } = found;
  return {
    ...{ pack, subject, change, name, file, line, category },
    ...(detail && { detail }),
    ...(change === "removed" && { wasDeprecated }),
    ...(isInternal && { isInternal }),
  };
}
