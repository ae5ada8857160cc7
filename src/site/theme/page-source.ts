import {
  BODY_CLASS,
  PAGE_REQUEST_HEADER,
  PAGES_IN_FLIGHT,
  PAYLOAD_ID,
  SIDEBAR_CLASS,
  type PageHandover,
  type PagePayload,
  type ShownPage,
} from "../protocol.js";

/** The workspace page that a document holds, if it holds one. */
export function pageIn(source: Document): ShownPage | undefined {
  const payload = source.head.querySelector(`script#${PAYLOAD_ID}`)?.textContent;
  if (!payload) return undefined;
  const region = (name: string) => source.querySelector(`.${name}`)?.innerHTML ?? "";
  return {
    ...(JSON.parse(payload) as PagePayload),
    body: region(BODY_CLASS),
    sidebar: region(SIDEBAR_CLASS),
  };
}

export async function fetchPage(pathname: string): Promise<ShownPage | undefined> {
  try {
    const response = await fetch(pathname, { headers: { [PAGE_REQUEST_HEADER]: "1" } });
    const fetched = new DOMParser().parseFromString(await response.text(), "text/html");
    // Only the browser can follow a redirect page. The router has already put its address in the location.
    if (fetched.querySelector("meta[http-equiv=refresh]")) return new Promise(() => location.reload());
    return pageIn(fetched);
  } catch {
    // With the network gone, the browser's own error page says more than "not found" would.
    location.reload();
    return undefined;
  }
}

/** The router adds `.html` to a route, unless the site has clean URLs. */
export function pageInFlight(pathname: string): ShownPage | undefined {
  return (globalThis as PageHandover)[PAGES_IN_FLIGHT]?.get(pathname.replace(/\.html$/, ""));
}
