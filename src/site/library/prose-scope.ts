import { subjectFinder } from "../../guides/index.js";
import { entryModulesOf, queryModule, reachOf, type Library, type ProseScope } from "../../library/index.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Page } from "../model.js";

/** Tells where the code spans of a guide or a changelog are resolved. Those of query help are not QL. */
export function proseScopeFinder(
  workspace: Workspace,
  libraries: readonly Library[],
  hasPages: (library: Library) => boolean,
): (page: Page) => ProseScope {
  const subjectOfGuide = subjectFinder(workspace, libraries);

  const subjectOf = ({ address, source, title }: Page): Library[] => {
    if (source === undefined) return [];
    if (address.startsWith("guides/")) return subjectOfGuide({ path: source, title });
    const pack = address.startsWith("changelogs/") ? workspace.packFor(source) : undefined;
    const own = libraries.filter((library) => library.pack === pack);
    const dependencies = pack?.dependencies.map(({ name }) => name) ?? [];
    return own.length > 0 ? own : libraries.filter((library) => dependencies.includes(library.pack.name));
  };
  const find = (page: Page): ProseScope => {
    const subject = subjectOf(page);
    if (!reachOf(subject).some(hasPages)) return { libraries: [], scopes: [] };
    const imports = (page.imports ?? []).map((name) => `import ${name}`).join("\n");
    return { libraries: subject, scopes: [queryModule(subject, imports), ...subject.flatMap(entryModulesOf)] };
  };
  const known = new WeakMap<Page, ProseScope>();
  return (page) => {
    const scope = known.get(page) ?? find(page);
    known.set(page, scope);
    return scope;
  };
}
