import { withoutControlCharacters } from "../text/control-characters.js";
import { urlOfPath } from "../text/url.js";
import type { Workspace } from "../workspace/workspace.js";
import { homePage } from "./home.js";
import type { Address, Page, Part, PartContent, Site } from "./model.js";
import { PARTS } from "./parts.js";
import { readmeIn, readmeTitle } from "./readme.js";
import { resolveRedirects } from "./redirects.js";
import { sourceRoot } from "./source-url.js";

const DEFAULT_TITLE = "CodeQL documentation";

export interface AssembleOptions {
  /** The public URL of the site's root, with a final slash. */
  readonly url?: string;
  /** `site dev` passes one that remembers. */
  readonly collect?: (part: Part) => Promise<PartContent>;
}

/** Gathers the parts of a workspace into one site. */
export async function assembleSite(workspace: Workspace, options: AssembleOptions = {}): Promise<Site> {
  const { url, collect = (part) => part.collect(workspace) } = options;
  const { disable = [], site: settings } = workspace.config;
  const contents = new Map<Part, PartContent>();
  for (const part of PARTS) {
    if (!part.feature || !disable.includes(part.feature)) contents.set(part, await collect(part));
  }
  const all = [...contents.values()];
  const parts = [...contents].flatMap(([part, content]) => (content.pages.length > 0 ? { part, content } : []));
  const shown = parts.map(({ content }) => content);

  const readme = readmeIn(workspace, ".") ?? readmeIn(workspace, ".github");
  const ownTitle = readme && readmeTitle(workspace, readme);
  const given = settings?.title ?? all.find((content) => content.siteTitle)?.siteTitle;
  const title = withoutControlCharacters(given ?? ownTitle ?? DEFAULT_TITLE);
  const heading = settings?.title ?? ownTitle ?? title;
  const home = homePage({
    title,
    heading,
    anchorFrom: given ?? DEFAULT_TITLE,
    description: settings?.description,
    readme,
  });

  const listed = [home, ...shown.flatMap((content) => content.pages)];
  const pages = new Map(listed.map((page) => [page.address, page]));
  const bySource = new Map([
    ...listed.flatMap((page) => page.otherSources?.map((file) => [file, page] as const) ?? []),
    ...listed.map((page) => [page.source, page] as const),
  ]);
  const sources = sourceRoot(workspace);
  const { redirects, notices } = resolveRedirects(
    settings?.redirects ?? {},
    shown.flatMap((content) => content.redirects ?? []),
    pages,
  );
  if (parts.length === 0)
    notices.push(`${workspace.root} has no guides, queries or packs, so the site has only a home page.`);

  return {
    title,
    url,
    pages,
    parts,
    redirects,
    feeds: url === undefined ? [] : shown.flatMap((content) => content.feeds ?? []),
    findings: all.flatMap((content) => content.findings ?? []),
    notices: [...all.flatMap((content) => content.notices ?? []), ...notices],
    contentOf: <Content extends PartContent>(part: Part<Content>) => contents.get(part) as Content | undefined,
    partOf: (address) => parts.find(({ part }) => address.startsWith(`${part.id}/`))?.part,
    linkCode: (code, from) => linkCodeIn(shown, code, from),
    pageOfSource: (path) => bySource.get(path),
    sourceUrl: (path) => sources && sources + urlOfPath(path),
  };
}

/** The answer of the first part that knows the code. */
export function linkCodeIn(
  parts: readonly Pick<PartContent, "linkCode">[],
  code: string,
  from: Page,
): Address | undefined {
  for (const part of parts) {
    const address = part.linkCode?.(code, from);
    if (address !== undefined) return address;
  }
  return undefined;
}
