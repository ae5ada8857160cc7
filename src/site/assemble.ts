import { withoutControlCharacters } from "../markup/html-safety.js";
import { urlOfPath } from "../text/url.js";
import type { Workspace } from "../workspace/workspace.js";
import { homePage } from "./home.js";
import type { Part, PartContent, Site } from "./model.js";
import { PARTS } from "./parts.js";
import { sourceRoot } from "./source-url.js";

const DEFAULT_TITLE = "CodeQL documentation";

type Collect = (part: Part) => Promise<PartContent>;

/** Gathers the parts of a workspace into one site. `site dev` passes a `collect` that remembers. */
export async function assembleSite(
  workspace: Workspace,
  collect: Collect = (part) => part.collect(workspace),
): Promise<Site> {
  const { disable = [], site: settings } = workspace.config;
  const contents = new Map<Part, PartContent>();
  for (const part of PARTS) {
    if (!part.feature || !disable.includes(part.feature)) contents.set(part, await collect(part));
  }
  const all = [...contents.values()];
  const parts = [...contents].flatMap(([part, content]) => (content.pages.length > 0 ? { part, content } : []));
  const title = withoutControlCharacters(
    settings?.title ?? all.find((content) => content.siteTitle)?.siteTitle ?? DEFAULT_TITLE,
  );
  const pages = [homePage(title, settings?.description), ...all.flatMap((content) => content.pages)];
  const bySource = new Map(pages.map((page) => [page.source, page]));
  const sources = sourceRoot(workspace);

  return {
    title,
    url: undefined,
    pages: new Map(pages.map((page) => [page.address, page])),
    parts,
    findings: all.flatMap((content) => content.findings ?? []),
    notices: [
      ...all.flatMap((content) => content.notices ?? []),
      ...(parts.length === 0
        ? [`${workspace.root} has no guides, query help or changelogs, so the site has only a home page.`]
        : []),
    ],
    contentOf: <Content extends PartContent>(part: Part<Content>) => contents.get(part) as Content | undefined,
    linkCode(code, from) {
      for (const { content } of parts) {
        const address = content.linkCode?.(code, from);
        if (address !== undefined) return address;
      }
      return undefined;
    },
    pageOfSource: (path) => bySource.get(path),
    sourceUrl: (path) => sources && sources + urlOfPath(path),
  };
}
