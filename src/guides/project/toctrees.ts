import { posix } from "node:path";
import { Minimatch } from "minimatch";
import type { Span, Toctree } from "../../markup/rst/index.js";
import type { Candidate } from "./document.js";
import { isRepositoryFile } from "./list-files.js";
import { toGlob } from "./settings.js";

/** The files that a toctree can list. */
interface Candidates {
  readonly candidates: readonly Candidate[];
  named(name: string): Candidate | undefined;
  isIncluded(path: string): boolean;
}

/** An entry of a toctree: a page, an address, or with neither, a name that no page has. */
interface ToctreeEntry {
  readonly title: string | undefined;
  readonly written: string;
  readonly position: Span;
  readonly page?: Candidate | undefined;
  readonly url?: string;
}

/** Pages that Sphinx makes and qlpress does not. */
export const GENERATED_PAGES = new Set(["genindex", "modindex", "py-modindex", "search"]);

/** The name of the page that another means by a `:doc:` target or a toctree entry. */
export function pageNameFrom(from: string, written: string): string {
  return posix.join(written.startsWith("/") ? "." : posix.dirname(from), written);
}

/** The entries of a toctree in `holder`, with its patterns expanded. */
export function entriesOf({ entries, options }: Toctree, holder: Candidate, project: Candidates): ToctreeEntry[] {
  const seen = new Set([holder.name]);
  const found = entries.flatMap(({ title, target: written, position }): ToctreeEntry[] => {
    const entry = { title, written, position };
    if (/^[a-z][\w+.-]*:\/\//i.test(written)) return [{ ...entry, url: written }];
    if (written === "self") return [{ ...entry, page: holder }];

    const name = pageNameFrom(holder.name, written);
    if (options.includes("glob") && !title && /[*?[]/.test(written)) {
      const pattern = new Minimatch(toGlob(name), { nobrace: true, noext: true, nonegate: true, nocomment: true });
      const matches = project.candidates.filter((each) => pattern.match(each.name));
      if (matches.length === 0) return [entry];
      return matches
        .filter(
          (each) =>
            !project.isIncluded(each.path) && !isRepositoryFile(each) && !seen.has(each.name) && seen.add(each.name),
        )
        .map((page) => ({ ...entry, page: project.named(page.name) }));
    }
    const page = project.named(name) ?? project.named(name.replace(/\.(rst|md|txt)$/, ""));
    if (page) seen.add(page.name);
    return !page && GENERATED_PAGES.has(posix.basename(name)) ? [] : [{ ...entry, page }];
  });
  return options.includes("reversed") ? found.reverse() : found;
}
