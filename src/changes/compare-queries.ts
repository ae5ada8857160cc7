import { isForUsers, queryCatalog, type Query, type QueryCatalog } from "../queries/index.js";
import { groupBy } from "../text/ordering.js";
import { series } from "../text/phrasing.js";
import { code, someOf, type ApiChange } from "./api-change.js";
import { isHidden } from "./library/identity.js";
import type { Revisions } from "./revisions.js";

/** The queries in the files that differ, at each revision. */
export interface TouchedQueries {
  readonly catalogs: { readonly before: QueryCatalog; readonly after: QueryCatalog };
  readonly before: readonly Query[];
  readonly after: readonly Query[];
}

/** Values of these tags are too long to quote, and their wording does not affect which queries run. */
const PROSE_TAGS = ["name", "description"];

export async function touchedQueries({ before, after, touched }: Revisions): Promise<TouchedQueries> {
  const catalogs = { before: await queryCatalog(before), after: await queryCatalog(after) };
  // A query that cannot be read now is not known to have changed.
  const paths = touched.filter(
    (file) => file.endsWith(".ql") && !(after.files.kind(file) && catalogs.after.query(file).unreadable),
  );
  const queriesIn = (catalog: QueryCatalog): Query[] =>
    paths
      .filter((file) => catalog.workspace.files.kind(file) && isForUsers(catalog.workspace, file))
      .map((file) => catalog.query(file));
  return { catalogs, before: queriesIn(catalogs.before), after: queriesIn(catalogs.after) };
}

/** Users know a query by its id, so a file that only moved within its pack is no change. */
export function compareQueries({ catalogs, ...touched }: TouchedQueries): ApiChange[] {
  const [before, after] = [
    groupBy(touched.before.filter(isPublic), keyOf),
    groupBy(touched.after.filter(isPublic), keyOf),
  ];
  const isIn = (catalog: QueryCatalog, query: Query): boolean => {
    const pack = catalog.packs.find(({ name }) => name === query.pack?.name);
    return (
      pack !== undefined && catalog.queries(pack.dir).some((each) => isPublic(each) && keyOf(each) === keyOf(query))
    );
  };
  const added = [...after].flatMap(([key, [query]]) =>
    query && !before.has(key) && !isIn(catalogs.before, query) ? query : [],
  );

  const changes: ApiChange[] = [];
  for (const [key, [old, ...others]] of before) {
    const candidates = after.get(key) ?? [];
    const now = candidates.find(({ path }) => path === old?.path) ?? (others.length === 0 ? candidates[0] : undefined);
    if (!old || (!now && isIn(catalogs.after, old))) continue;
    const successor = added.find(
      (each) => each.pack?.name === old.pack?.name && each.previousIds.includes(old.id ?? ""),
    );
    if (now) changes.push(...metadataChanges(old, now));
    else if (successor)
      changes.push(changeOf(old, "changed", "queryMetadata", `Its id is now ${code(successor.id ?? "")}.`, successor));
    else
      changes.push({
        ...changeOf(old, "removed", "breaking", whereItWent(old, touched.after)),
        wasDeprecated: old.isDeprecated,
      });
  }
  const renamed = new Set(changes.filter(({ change }) => change === "changed").map(({ file }) => file));
  return [
    ...changes,
    ...added
      .filter(({ path }) => !renamed.has(path))
      .map((query) => changeOf(query, "added", "newQuery", query.name && `Its name is ${code(query.name)}.`)),
  ];
}

/** The tags in which two versions of a query differ. The order of a query's own `@tags` does not count. */
export function changedTags(old: Query, now: Query): string[] {
  const valueOf = (query: Query, key: string) =>
    key === "tags" ? query.tags.toSorted().join(" ") : query.properties.get(key);
  return [...new Set([...old.properties.keys(), ...now.properties.keys()])].filter(
    (key) => valueOf(old, key) !== valueOf(now, key),
  );
}

function metadataChanges(old: Query, now: Query): ApiChange[] {
  if (now.isDeprecated && !old.isDeprecated) return [changeOf(now, "deprecated", "deprecated")];
  const keys = changedTags(old, now);
  const prose = keys.filter((key) => PROSE_TAGS.includes(key)).map((key) => code(`@${key}`));
  const sentences = [
    ...keys.filter((key) => !PROSE_TAGS.includes(key)).flatMap((key) => describeTag(key, old, now)),
    ...(prose.length > 0 ? [`Its ${series(prose, "and")} changed.`] : []),
  ];
  const [first] = keys;
  return first === undefined
    ? []
    : [{ ...changeOf(now, "changed", "queryMetadata", sentences.join(" ")), line: now.locate(first).line }];
}

function describeTag(key: string, old: Query, now: Query): string[] {
  if (key === "tags") {
    const only = (query: Query, other: Query) => query.tags.filter((tag) => !other.tags.includes(tag));
    const sentence = (verb: string, tags: string[]) =>
      tags.length > 0 ? [`It ${verb} the tag${tags.length > 1 ? "s" : ""} ${someOf(tags, 8)}.`] : [];
    return [...sentence("now has", only(now, old)), ...sentence("no longer has", only(old, now))];
  }
  const [tag, was, is] = [code(`@${key}`), old.properties.get(key), now.properties.get(key)];
  if (is === undefined) return [`It no longer has ${tag}.`];
  if (!is) return [`It now has ${tag}.`];
  return [`Its ${tag} is now ${code(is)}${was ? ` instead of ${code(was)}` : ""}.`];
}

function whereItWent(old: Query, after: readonly Query[]): string | undefined {
  const moved = after.find(({ id }) => id === old.id);
  if (moved)
    return moved.pack?.name === old.pack?.name
      ? `It moved to ${code(moved.pathInPack)}.`
      : `It moved to ${code(moved.pack?.name ?? moved.path)}.`;
  const id = after.find(({ path }) => path === old.path)?.id;
  return id && `Its file now has the id ${code(id)}.`;
}

function changeOf(
  query: Query,
  change: ApiChange["change"],
  category: ApiChange["category"],
  detail?: string,
  at = query,
): ApiChange {
  const { file, line } = at.locate("id");
  return {
    pack: query.pack?.name ?? "",
    subject: "query",
    change,
    name: query.id ?? "",
    file,
    line,
    category,
    ...(detail && { detail }),
  };
}

function isPublic({ id, pack, path }: Query): boolean {
  return id !== undefined && pack?.format === "codeql" && !isHidden(path, pack);
}

function keyOf({ pack, id }: Query): string {
  return `${pack?.name} ${id}`;
}
