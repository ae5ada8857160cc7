import type { Element } from "hast";
import { h } from "hastscript";
import { entryFilesOf, importNameOf } from "../../library/index.js";
import { count } from "../../text/phrasing.js";
import { cards, groupName, link, NOT_SEARCHED } from "../elements.js";
import type { NavigationItem, Page } from "../model.js";
import type { Comments } from "./comment.js";
import { deprecatedMark } from "./elements.js";
import { summaryOf } from "./module-page.js";
import type { Layout, ModulePlace, PackPlace } from "./layout.js";

const TITLE = "Library reference";
const LEAD = "The classes, predicates and modules of each library pack.";

export function homePage({ home, packs }: Layout): Page {
  const items = packs.map(({ library, address, moduleCount }) => ({
    address,
    text: library.pack.name,
    detail: `${groupName(library.language)} · ${count(moduleCount, "module")}`,
  }));
  return {
    address: home,
    title: TITLE,
    description: LEAD,
    body: () => [h("h1", TITLE), h("p.ql-lead", LEAD), cards(items)],
  };
}

export function packPage({ library, address, folders }: PackPlace, comments: Comments): Page {
  const title = `${library.pack.name} library`;
  const description = `The classes, predicates and modules of ${library.pack.name}.`;
  const list = (modules: readonly ModulePlace[], nameOf: (module: ModulePlace) => string): Element =>
    h(
      "dl.ql-modules",
      NOT_SEARCHED,
      modules.flatMap((place) => {
        const module = library.module(place.path);
        return [
          h("dt", link({ text: nameOf(place), address: place.address })),
          h("dd", module.isDeprecated ? [deprecatedMark(), " "] : [], summaryOf(module, comments)),
        ];
      }),
    );
  return {
    address,
    title,
    description,
    language: library.language,
    body() {
      const entries = folders
        .flatMap(({ modules }) => modules)
        .filter(({ path }) => entryFilesOf(library).includes(path));
      const start = [
        h("h2", "Start here"),
        h("p", "Most queries need only this import. Its page lists every name that it gives."),
        list(entries, ({ path }) => `import ${importNameOf(path, library.pack)}`),
      ];
      return [
        h("h1", title),
        h("p.ql-lead", description),
        ...(entries.length > 0 ? start : []),
        ...folders.flatMap(({ name, anchor, modules }) => [
          h("h2", { id: anchor }, name || "Top level"),
          list(modules, (module) => module.name),
        ]),
      ];
    },
  };
}

/** A folder leads to its place on the pack's page, so that a page's sidebar need hold only its own folder's modules. */
export function navigationOf({ home, packs }: Layout): NavigationItem[] {
  const itemsOf = ({ address, folders }: PackPlace) =>
    folders.flatMap(({ name, anchor, modules }): NavigationItem[] => {
      const items = modules.map((module) => ({ text: module.name, address: module.address }));
      // The zero-width spaces let a long name wrap after its dots.
      return name === "" ? items : [{ text: name.replaceAll(".", ".\u200B"), address: `${address}#${anchor}`, items }];
    });
  return [
    { text: "Overview", address: home },
    ...packs.map((pack) => ({ text: pack.library.pack.name, address: pack.address, items: itemsOf(pack) })),
  ];
}
