import { subjectFinder } from "../../guides/index.js";
import {
  chooseModules,
  isModuleFile,
  librariesOf,
  namedByCode,
  Reference,
  scopeOf,
  type Library,
  type Scope,
} from "../../library/index.js";
import { count } from "../../text/phrasing.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Page, Part } from "../model.js";
import { homePage, navigationOf, packPage } from "./listings.js";
import { modulePage } from "./module-page.js";
import { Layout } from "./layout.js";

export const libraryPart: Part = {
  id: "library",
  title: "Library",
  couldList: (file) => isModuleFile(file) || file.endsWith("pack.yml"),
  async collect(workspace) {
    const libraries = await librariesOf(workspace);
    const { files, notices } = chooseModules(workspace, libraries);
    if (files.size === 0) return { pages: [], navigation: [], entrances: [], notices };

    const [layout, reference] = [new Layout(files), new Reference(workspace)];
    const sources = { layout, reference };
    const scope = scopeFinder(workspace, libraries, reference);
    const isOnlyOfItsLanguage = (library: Library) =>
      [...files.keys()].every((other) => other === library || other.language !== library.language);
    return {
      pages: [
        homePage(layout),
        ...layout.packs.flatMap((pack) => [
          packPage(pack, sources),
          ...pack.folders.flatMap(({ modules }) => modules.map((module) => modulePage(pack, module, sources))),
        ]),
      ],
      navigation: navigationOf(layout),
      entrances: layout.packs.map(({ library, address, moduleCount }) => ({
        text: isOnlyOfItsLanguage(library) ? "Library" : library.pack.name,
        address,
        language: library.language,
        detail: count(moduleCount, "module"),
      })),
      linkCode(code, page) {
        const from = scope(page);
        const reachesPages = from.libraries.some(({ reach }) => reach.some((library) => files.has(library)));
        return reachesPages ? layout.addressOf(namedByCode(code, from, reference)) : undefined;
      },
      notices,
    };
  },
};

/** Tells which libraries the code spans of a page speak of. Those of query help are in the analyzed language. */
function scopeFinder(workspace: Workspace, libraries: readonly Library[], reference: Reference) {
  const subjectOf = subjectFinder(workspace, libraries);
  const find = ({ address, source, title }: Page): Scope => {
    const [part] = address.split("/");
    if (source === undefined) return { libraries: [] };
    if (part === "guides") return { libraries: subjectOf({ path: source, title }) };
    const pack = workspace.packFor(source);
    const own = libraries.find((library) => library.pack === pack);
    if (part === "library" && own) return scopeOf(reference.module(own, source));
    const names = part === "changelogs" && pack ? [pack, ...pack.dependencies].map(({ name }) => name) : [];
    return { libraries: libraries.filter((library) => names.includes(library.pack.name)) };
  };
  const known = new Map<Page, Scope>();
  return (page: Page): Scope => {
    const scope = known.get(page) ?? find(page);
    known.set(page, scope);
    return scope;
  };
}
