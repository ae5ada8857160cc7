import { visit } from "unist-util-visit";
import { loadGuides, subjectFinder, type GuidePage } from "../../guides/index.js";
import {
  entryModulesOf,
  queryModule,
  reachOf,
  readFragment,
  type Library,
  type ProseScope,
} from "../../library/index.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Page } from "../model.js";

const QL_BLOCK = /^(?:ql|qll|codeql)$/i;

export interface ProseScopes {
  /** Where the code spans of a guide or a changelog are resolved. Those of query help are not QL. */
  scopeOf(page: Page): ProseScope;
  clear(): void;
  /** What a page's scope and the names in it follow from, besides the page's address, title and source. */
  inputsOf(page: Page): { libraries: readonly Library[]; guide: string | undefined };
}

export async function proseScopes(
  workspace: Workspace,
  libraries: readonly Library[],
  hasPages: (library: Library) => boolean,
): Promise<ProseScopes> {
  const subjectOfGuide = subjectFinder(workspace, libraries);
  const loaded = workspace.config.disable?.includes("guides") ? undefined : await loadGuides(workspace);
  const guides = new Map(loaded?.pages.map((guide) => [guide.path, guide]));
  const guideOf = ({ address, source = "" }: Page) => (address.startsWith("guides/") ? guides.get(source) : undefined);

  const subjectOf = (page: Page): Library[] => {
    const { address, source, title } = page;
    if (source === undefined) return [];
    if (guideOf(page)) return subjectOfGuide({ path: source, title });
    const pack = address.startsWith("changelogs/") ? workspace.packFor(source) : undefined;
    const own = libraries.filter((library) => library.pack === pack);
    const dependencies = pack?.dependencies.map(({ name }) => name) ?? [];
    return own.length > 0 ? own : libraries.filter((library) => dependencies.includes(library.pack.name));
  };
  const find = (page: Page): ProseScope => {
    const subject = subjectOf(page);
    if (!reachOf(subject).some(hasPages)) return { libraries: [], scopes: [] };
    const shown = queryModule(subject, importsIn(guideOf(page)));
    return { libraries: subject, scopes: [shown, ...subject.flatMap(entryModulesOf)] };
  };
  const known = new Map<Page, ProseScope>();
  return {
    scopeOf(page) {
      const scope = known.get(page) ?? find(page);
      known.set(page, scope);
      return scope;
    },
    clear: () => known.clear(),
    inputsOf: (page) => ({ libraries: subjectOf(page), guide: guideOf(page)?.state }),
  };
}

/** The imports in a guide's examples, as QL. */
function importsIn(guide: GuidePage | undefined): string {
  const lines = new Set<string>();
  if (!guide) return "";
  visit(guide.tree, "code", ({ lang, value }) => {
    if (QL_BLOCK.test(lang ?? "")) for (const { text } of readFragment(value).imports) lines.add(`import ${text}`);
  });
  return [...lines].join("\n");
}
