import {
  chooseModules,
  isModuleFile,
  librariesOf,
  LibraryReference,
  namedByCode,
  reachOf,
  type Library,
} from "../../library/index.js";
import { count } from "../../text/phrasing.js";
import type { Part } from "../model.js";
import { Comments } from "./comment.js";
import { inputsFinder } from "./inputs.js";
import { Layout } from "./layout.js";
import { homePage, navigationOf, packPage } from "./listings.js";
import { modulePage } from "./module-page.js";
import { proseScopes } from "./prose-scope.js";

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
    const inputsOf = inputsFinder(workspace, layout);
    const prose = await proseScopes(workspace, libraries, (library) => files.has(library));
    const bySize = layout.packs.toSorted((left, right) => right.moduleCount - left.moduleCount);
    const isMain = (library: Library) =>
      library.language === undefined
        ? bySize.filter((pack) => pack.library.language === undefined).length === 1
        : bySize.find((pack) => pack.library.language === library.language)?.library === library;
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
        text: isMain(library) ? "Library" : library.pack.name,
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
        const from = prose.scopeOf(page);
        const named = namedByCode(code, from);
        return layout.addressOf(from.libraries.map((library) => reference.entryOf(named, library)).find(Boolean));
      },
      unload() {
        for (const library of reachOf(libraries)) library.unload();
        sources.comments.clear();
        prose.clear();
      },
      linkInputs(page) {
        const { libraries: subject, guide } = prose.inputsOf(page);
        return [subject.map(({ pack }) => pack.dir), inputsOf(subject), guide];
      },
      notices,
    };
  },
};
