import { h } from "hastscript";
import { cweUrl } from "../../qhelp/index.js";
import { languageName } from "../../text/languages.js";
import { count } from "../../text/phrasing.js";
import { externalLink, link } from "../elements.js";
import type { Address, Page } from "../model.js";
import { cweKey, cwesOf, idLabel, type QueryList } from "./query.js";

export function coveragePage({ language, queries }: QueryList, address: Address): Page {
  const title = `CWE coverage for ${languageName(language)}`;
  const cwes = cwesOf(queries);
  const tagged = count(queries.filter((query) => query.cwes.length > 0).length, "query", "queries");
  const description = `${count(cwes.length, "weakness", "weaknesses")} from the Common Weakness Enumeration, covered by ${tagged}.`;
  const row = (cwe: number) =>
    h(
      "tr",
      { id: cweKey(cwe) },
      h("th", { scope: "row" }, externalLink(`CWE-${cwe}`, cweUrl(cwe))),
      h(
        "td",
        h(
          "ul",
          queries
            .filter((query) => query.cwes.includes(cwe))
            .map((query) => h("li", link({ text: query.title, address: query.address }), " ", idLabel(query))),
        ),
      ),
    );
  return {
    address,
    title,
    description,
    language,
    wide: true,
    neighbors: {},
    body: () => [
      h("h1", title),
      h("p.ql-lead", description),
      h(
        "table.ql-coverage.ql-listing",
        { dataPagefindIgnore: "" },
        h("thead", h("tr", h("th", { scope: "col" }, "Weakness"), h("th", { scope: "col" }, "Queries"))),
        h("tbody", cwes.map(row)),
      ),
    ],
  };
}
