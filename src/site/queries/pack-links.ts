import { languageName } from "../../text/languages.js";
import type { Pack } from "../../workspace/pack.js";
import type { Link, PackLink, Site } from "../model.js";
import { packsPart } from "../packs/index.js";
import type { Layout } from "./addresses.js";
import { countQueries } from "./labels.js";
import { filterValue } from "./table.js";

/** The link from a query or a suite to the page of its pack. */
export function packLink({ pack }: { pack: string | undefined }, site: Site): Link | undefined {
  const page = pack === undefined ? undefined : site.contentOf(packsPart)?.pages.find(({ id }) => id === pack);
  return page && { text: page.title, address: page.address };
}

/** The links from a pack's page to its queries and suites. */
export function linksOfPack({ name }: Pack, { lists, suites }: Layout): PackLink[] {
  const tables = lists.flatMap(({ language, address, queries }) => {
    const total = queries.filter(({ pack }) => pack === name).length;
    const filter = total < queries.length ? `?pack=${encodeURIComponent(filterValue(name))}` : "";
    const text = `${languageName(language)} queries`;
    return total > 0 ? { text, address: address + filter, detail: countQueries(total) } : [];
  });
  const own = suites
    .filter(({ pack }) => pack === name)
    .map(({ name: text, address, description, isDefault }) => {
      const detail = [isDefault && "The default suite.", description].filter(Boolean).join(" ");
      return { heading: "Suites", text, address, detail };
    });
  return [...tables, ...own];
}
