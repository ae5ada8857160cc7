import { subjectFinder } from "../../guides/index.js";
import {
  chooseModules,
  entryModulesOf,
  isModuleFile,
  librariesOf,
  LibraryReference,
  namedByCode,
  reachOf,
  type Library,
} from "../../library/index.js";
import { count } from "../../text/phrasing.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Page, Part } from "../model.js";
import { Comments } from "./comment.js";
import { inputsFinder } from "./inputs.js";
import { Layout } from "./layout.js";
import { homePage, navigationOf, packPage } from "./listings.js";
import { modulePage } from "./module-page.js";

export const libraryPart: Part = {
  id: "library",
  title: "Library",
  couldList: (file) => isModuleFile(file) || file.endsWith("pack.yml"),
  async collect(workspace) {
    const libraries = await librariesOf(workspace);
    const { files, coverage, notices } = chooseModules(workspace, libraries);
    if (files.size === 0) return { pages: [], navigation: [], entrances: [], notices };

    const [layout, reference] = [new Layout(files), new LibraryReference(coverage)];
    const sources = { layout, reference, comments: new Comments() };
    const packs = await workspace.packs();
    const inputsOf = inputsFinder(workspace, layout);
    const subjectOf = pageSubjectFinder(workspace, libraries);
    const isOnlyOfItsLanguage = (library: Library) =>
      [...files.keys()].every((other) => other === library || other.language !== library.language);
    return {
      pages: [
        homePage(layout),
        ...layout.packs.flatMap((pack) => {
          const modules = pack.folders.flatMap((folder) => folder.modules);
          const pages = [
            packPage(pack, sources.comments),
            ...modules.map((module) => modulePage(pack, module, sources)),
          ];
          return pages.map((page) => Object.assign(page, { inputs: () => inputsOf([pack.library]) }));
        }),
      ],
      navigation: navigationOf(layout),
      entrances: layout.packs.map(({ library, address, moduleCount }) => ({
        text: isOnlyOfItsLanguage(library) ? "Library" : library.pack.name,
        address,
        language: library.language,
        detail: count(moduleCount, "module"),
      })),
      linksOfPack: ({ dir }) =>
        layout.packs
          .filter(({ library }) => library.pack.dir === dir)
          .map(({ address, moduleCount }) => ({
            text: "Library reference",
            address,
            detail: count(moduleCount, "module"),
          })),
      linkCode(code, page) {
        const subject = subjectOf(page);
        if (!reachOf(subject).some((library) => files.has(library))) return undefined;
        const named = namedByCode(code, { libraries: subject, scopes: subject.flatMap(entryModulesOf) });
        return layout.addressOf(subject.map((library) => reference.entryOf(named, library)).find(Boolean));
      },
      linkInputs: () => [inputsOf(libraries), packs.map(({ dir, dependencies }) => [dir, dependencies])],
      notices,
    };
  },
};

/** Tells which libraries the code spans of a page are about. Those of query help are in the analyzed language. */
function pageSubjectFinder(workspace: Workspace, libraries: readonly Library[]): (page: Page) => Library[] {
  const subjectOf = subjectFinder(workspace, libraries);
  const find = ({ address, source, title }: Page): Library[] => {
    const [part] = address.split("/");
    if (source === undefined) return [];
    if (part === "guides") return subjectOf({ path: source, title });
    const pack = part === "changelogs" ? workspace.packFor(source) : undefined;
    const names = pack ? [pack, ...pack.dependencies].map(({ name }) => name) : [];
    return names.flatMap((name) => libraries.filter((library) => library.pack.name === name));
  };
  const known = new Map<Page, Library[]>();
  return (page) => {
    const subject = known.get(page) ?? find(page);
    known.set(page, subject);
    return subject;
  };
}
