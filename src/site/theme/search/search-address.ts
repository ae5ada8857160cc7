/** A search is kept in the page's address, so that it can be shared, and so that Back returns to its results. */
import type { Choices } from "./engine.js";

export type SharedSearch = Choices & { term: string };

/** The plain names `q` and `language` belong to the filters of tables and changelogs. */
const PARAMETERS = { term: "search", part: "search-in", language: "search-language" };

export function searchInAddress(): SharedSearch | undefined {
  const parameters = new URLSearchParams(location.search);
  const read = (name: keyof SharedSearch) => parameters.get(PARAMETERS[name]) ?? "";
  return read("term") === "" ? undefined : { term: read("term"), part: read("part"), language: read("language") };
}

export function putSearchInAddress(search: SharedSearch | undefined): void {
  const url = new URL(location.href);
  for (const name of ["term", "part", "language"] as const) {
    if (search?.term && search[name]) url.searchParams.set(PARAMETERS[name], search[name]);
    else if (url.searchParams.has(PARAMETERS[name])) url.searchParams.delete(PARAMETERS[name]);
  }
  if (url.href !== location.href) history.replaceState(history.state, "", url);
}
