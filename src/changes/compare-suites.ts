import path from "node:path";
import type { Query, Suite } from "../queries/index.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { readYamlList } from "../text/yaml.js";
import { isDataExtension, type Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import type { SuiteChange } from "./api-change.js";
import { changedTags, type TouchedQueries } from "./compare-queries.js";
import type { Revisions } from "./revisions.js";

/** Each query that enters or leaves a suite, of one pack or of all. A suite that was added or deleted is left out. */
export function compareSuites(revisions: Revisions, touched: TouchedQueries, pack?: Pack): SuiteChange[] {
  const { catalogs } = touched;
  const suitesChanged = revisions.touched.some((file) => definesSuite(revisions, file));
  if (!suitesChanged && !hasOtherMetadata(touched)) return [];

  return suitePairs(catalogs, pack).flatMap(({ name, old, now }) => {
    const selected = (suite: Suite, candidates: readonly Query[]) =>
      new Map(
        (suitesChanged ? suite.queries() : candidates.filter((query) => suite.selects(query))).map((query) => [
          nameOf(query),
          query,
        ]),
      );
    const [was, is] = [selected(old, touched.before), selected(now, touched.after)];
    if (!old.isReliable || !now.isReliable) return [];
    const moves = (change: SuiteChange["change"], queries: Map<string, Query>, others: Map<string, Query>) =>
      [...queries].flatMap(([query, each]): SuiteChange[] => {
        const current = change === "entered" ? each : currentVersion(each, touched);
        if (others.has(query) || current?.unreadable) return [];
        const reason = current ? reasonOf(now, current) : "The query was removed.";
        return [{ suite: name, change, query, file: (current ?? each).path, reason }];
      });
    return [...moves("left", was, is), ...moves("entered", is, was)];
  });
}

function nameOf({ id, path }: Query): string {
  return id ?? path;
}

function currentVersion(old: Query, { catalogs, before, after }: TouchedQueries): Query | undefined {
  return before.includes(old) ? after.find((each) => nameOf(each) === nameOf(old)) : catalogs.after.query(old.path);
}

function reasonOf(suite: Suite, query: Query): string {
  const { reason, at } = suite.decide(query);
  return `${at.file}:${at.line}: ${reason}`;
}

/** The suites that both revisions have. A default suite that is not the same `.qls` file in both is named for its manifest. */
function suitePairs({ before, after }: TouchedQueries["catalogs"], only: Pack | undefined) {
  const earlier = new Map(before.suites(only?.dir).map((suite) => [suite.path, suite]));
  const files = after.suites(only?.dir).map((now) => ({ name: now.path, old: earlier.get(now.path), now }));
  const packs = after.packs.filter(({ dir, isTest }) => !isTest && (!only || dir === only.dir));
  const defaults = packs.flatMap((pack) => {
    const oldPack = before.workspace.packAt(pack.dir);
    const [old, now] = [oldPack && before.defaultSuite(oldPack), after.defaultSuite(pack)];
    const isListed = files.some((each) => each.old === old && each.now === now);
    return now && !isListed ? { name: pack.manifestPath, old, now } : [];
  });
  return [...files, ...defaults].flatMap(({ name, old, now }) => (old ? { name, old, now } : []));
}

function hasOtherMetadata({ before, after }: TouchedQueries): boolean {
  const old = new Map(before.map((query) => [query.path, query]));
  const differs = (now: Query, earlier = old.get(now.path)) => !earlier || changedTags(earlier, now).length > 0;
  return before.length !== after.length || after.some((query) => differs(query));
}

/** Whether a change to this file can change a suite's instructions. */
function definesSuite({ before, after }: Revisions, file: string): boolean {
  if (file.endsWith(".qls")) return true;
  const pack = /\.ya?ml$/.test(file) ? after.packFor(file) : undefined;
  if (!pack || pack.isTest || isDataExtension(pack, file)) return false;
  if (file === pack.manifestPath) return suiteSettings(before, file) !== suiteSettings(after, file);
  return !(attempt(() => readYamlList(after.files.read(file, LIMITS.settings))) instanceof InputFault);
}

function suiteSettings(workspace: Workspace, manifestPath: string): string {
  const manifest = workspace.packAt(path.posix.dirname(manifestPath))?.manifest;
  const data = manifest instanceof InputFault ? undefined : manifest?.data;
  return JSON.stringify([data?.["defaultSuite"], data?.["defaultSuiteFile"]]);
}
