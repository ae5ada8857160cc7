import { h } from "hastscript";
import { languageOfPack } from "../../library/index.js";
import { compareText, groupBy } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import { AddressBook, slug } from "../address.js";
import { cards, compareLanguages, groupName, NOT_SEARCHED } from "../elements.js";
import type { Address, Page, Part } from "../model.js";
import { README_NAME, readmeIn } from "../readme.js";
import { kindOf, packPage, type ListedPack } from "./pack-page.js";

type Group = [language: string | undefined, packs: ListedPack[]];

export const packsPart: Part = {
  id: "packs",
  title: "Packs",
  couldList: (file) => file.endsWith("pack.yml") || README_NAME.test(file),
  async collect(workspace) {
    const addresses = new AddressBook("packs");
    const overview = addresses.claim("index");
    const packs = (await workspace.packs())
      .filter(({ format, isTest }) => format === "codeql" && !isTest)
      .sort((left, right) => compareText(left.name, right.name))
      .map((pack): ListedPack => ({
        pack,
        language: languageOfPack(pack),
        address: addresses.claim(pack.name),
        readme: readmeIn(workspace, pack.dir),
      }));
    const groups = [...groupBy(packs, ({ language }) => language)].sort(([left], [right]) =>
      compareLanguages(left, right),
    );
    return {
      pages:
        packs.length > 0
          ? [overviewPage(overview, groups, packs.length), ...packs.map((each) => packPage(each, packs))]
          : [],
      navigation: [
        { text: "All packs", address: overview },
        ...groups.map(([language, members]) => ({
          text: groupName(language),
          items: members.map(({ pack, address }) => ({ text: pack.name, address })),
        })),
      ],
      entrances: [],
    };
  },
};

function overviewPage(address: Address, groups: Group[], total: number): Page {
  const description = `${count(total, "CodeQL pack")}, each with its dependencies and the command that runs or installs it.`;
  const card = ({ pack, address }: ListedPack) => ({ address, text: pack.name, detail: kindOf(pack) });
  return {
    address,
    title: "Packs",
    description,
    neighbors: {},
    body: () => [
      h("h1", "Packs"),
      h("p.ql-lead", description),
      ...groups.flatMap(([language, packs]) => [
        h("h2.ql-group", { id: slug(language ?? "shared"), ...NOT_SEARCHED }, groupName(language)),
        cards(packs.map(card)),
      ]),
    ],
  };
}
