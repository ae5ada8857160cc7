/** What a page asked of the workspace and the site while it was rendered, and whether the answers still hold. */
import type { Workspace } from "../../workspace/workspace.js";
import { linkCodeIn } from "../assemble.js";
import { digest } from "../../workspace/cache.js";
import { fileState } from "../file-state.js";
import type { Address, Page, PartContent, Site } from "../model.js";

/** The answers of one part's `linkCode` for the code spans of one page. */
interface CodeLinks {
  readonly part: string;
  readonly from: Address;
  /** What the answers follow from, if the part says so. */
  state: string | undefined;
  readonly answers: [code: string, address: Address | null][];
}

export interface Dependencies {
  readonly files: [file: string, state: string][];
  readonly pagesOfSources: [file: string, address: Address | null][];
  readonly codeLinks: CodeLinks[];
}

/** Runs `render` with a site that records what it is asked. Answers that still hold are taken from `earlier`. */
export async function recordDependencies<T>(
  site: Site,
  workspace: Workspace,
  earlier: Dependencies | undefined,
  render: (site: Site) => Promise<T>,
): Promise<[T, Dependencies]> {
  const files = new Set<string>();
  const pagesOfSources = new Map<string, Address | null>();
  const asked: { part: string; from: Address; state: string | undefined; answers: Map<string, Address | null> }[] = [];
  let isInLinkCode = false;

  const recording = site.parts.map(({ part: { id: part }, content }) => ({
    linkCode(code: string, from: Page) {
      if (!content.linkCode) return undefined;
      // The answer is recorded, so the files that were read to find it need not be.
      isInLinkCode = true;
      try {
        let links = asked.find((each) => each.part === part && each.from === from.address);
        if (!links)
          asked.push((links = { part, from: from.address, state: linkState(content, from), answers: new Map() }));
        if (!links.answers.has(code)) {
          const known = knownAnswers(earlier, part, links.state);
          links.answers.set(code, (known?.has(code) ? known.get(code) : content.linkCode(code, from)) ?? null);
        }
        return links.answers.get(code) ?? undefined;
      } finally {
        isInLinkCode = false;
      }
    },
  }));
  const stop = workspace.files.observe((file) => isInLinkCode || files.add(file));
  const result = await render({
    ...site,
    linkCode: (code, from) => linkCodeIn(recording, code, from),
    pageOfSource(file) {
      const page = site.pageOfSource(file);
      pagesOfSources.set(file, page?.address ?? null);
      return page;
    },
  }).finally(stop);
  return [
    result,
    {
      files: [...files].map((file) => [file, fileState(workspace, file)]),
      pagesOfSources: [...pagesOfSources],
      codeLinks: asked.map((links) => ({ ...links, answers: [...links.answers] })),
    },
  ];
}

export function stillHold(
  { files, pagesOfSources, codeLinks }: Dependencies,
  site: Site,
  workspace: Workspace,
): boolean {
  return (
    files.every(([file, state]) => fileState(workspace, file) === state) &&
    pagesOfSources.every(([file, address]) => (site.pageOfSource(file)?.address ?? null) === address) &&
    codeLinks.every((links) => linksStillHold(links, site))
  );
}

function linksStillHold(links: CodeLinks, site: Site): boolean {
  const content = site.parts.find(({ part }) => part.id === links.part)?.content;
  const from = site.pages.get(links.from);
  if (!content || !from) return false;
  const state = linkState(content, from);
  if (state !== undefined && state === links.state) return true;
  const holds = links.answers.every(([code, address]) => (content.linkCode?.(code, from) ?? null) === address);
  if (holds) links.state = state;
  return holds;
}

const answerMaps = new WeakMap<CodeLinks, Map<string, Address | null>>();

function knownAnswers(earlier: Dependencies | undefined, part: string, state: string | undefined) {
  const links = earlier?.codeLinks.find((each) => each.part === part && state !== undefined && each.state === state);
  if (links && !answerMaps.has(links)) answerMaps.set(links, new Map(links.answers));
  return links && answerMaps.get(links);
}

function linkState(content: PartContent, from: Page): string | undefined {
  const { address, title, language, source } = from;
  return content.linkInputs && digest(JSON.stringify([content.linkInputs(from), address, title, language, source]));
}
