import { h } from "hastscript";
import { cweUrl } from "../../qhelp/index.js";
import { languageName } from "../../text/languages.js";
import { count } from "../../text/phrasing.js";
import { externalLink, link, NOT_SEARCHED } from "../elements.js";
import type { Address, Page } from "../model.js";
import { cweAnchor, cweName, cweNotice } from "./cwe.js";
import { countQueries, idLabel, statusBadges } from "./labels.js";
import { cwesOf, type QueryList } from "./model.js";

export function coveragePage({ language, queries }: QueryList, address: Address): Page {
  const title = `CWE coverage for ${languageName(language)}`;
  const cwes = cwesOf(queries);
  const tagged = queries
    .filter((query) => query.cwes.length > 0)
    .map(({ title, address, id, cwes, isExperimental, deprecation }) => ({
      ...{ text: title, address },
      ...{ id, cwes, isExperimental, deprecation },
    }));
  const description = `${count(cwes.length, "weakness", "weaknesses")} from the Common Weakness Enumeration, covered by ${countQueries(tagged.length)}.`;
  const row = (cwe: number) => {
    const items = tagged
      .filter((query) => query.cwes.includes(cwe))
      .map((query) => h("li", link(query), statusBadges(query), " ", idLabel(query)));
    const name = h("span", cweName(cwe));
    const heading = h("th", { scope: "row" }, externalLink(`CWE-${cwe}`, cweUrl(cwe)), " ", name);
    return h("tr", { id: cweAnchor(cwe) }, heading, h("td", h("ul", items)));
  };
  return {
    address,
    title,
    description,
    language,
    wide: true,
    neighbors: {},
    inputs: () => tagged,
    body: () => [
      h("h1", title),
      h("p.ql-lead", description),
      h(
        "table.ql-coverage.ql-listing",
        NOT_SEARCHED,
        h("thead", h("tr", h("th", { scope: "col" }, "Weakness"), h("th", { scope: "col" }, "Queries"))),
        h("tbody", cwes.map(row)),
      ),
      ...cweNotice(cwes),
    ],
  };
}
