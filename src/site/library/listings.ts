import type { Element } from "hast";
import { h } from "hastscript";
import { count } from "../../text/phrasing.js";
import { cards, groupName, link } from "../elements.js";
import type { NavigationItem, Page } from "../model.js";
import { deprecatedMark, type Sources } from "./entry.js";
import { summaryOf } from "./module-page.js";
import type { Layout, FolderPlace, PackPlace } from "./layout.js";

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

export function packPage({ library, address, folders }: PackPlace, { reference }: Sources): Page {
  const title = `${library.pack.name} library`;
  const description = `The modules of ${library.pack.name}, by folder.`;
  const list = ({ modules }: FolderPlace): Element =>
    h(
      "dl.ql-modules",
      { dataPagefindIgnore: "" },
      modules.flatMap(({ path, name, address: page }) => {
        const module = reference.module(library, path);
        return [
          h("dt", link({ text: name, address: page })),
          h("dd", module.isDeprecated ? [deprecatedMark(), " "] : [], summaryOf(module)),
        ];
      }),
    );
  return {
    address,
    title,
    description,
    language: library.language,
    body: () => [
      h("h1", title),
      h("p.ql-lead", description),
      ...folders.flatMap((folder) => [h("h2", { id: folder.anchor }, folder.name || "Top level"), list(folder)]),
    ],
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
