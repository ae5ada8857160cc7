import { UsageError } from "../../findings/errors.js";
import { nearest } from "../../text/nearest.js";
import { count, quote } from "../../text/phrasing.js";
import { matchesAny } from "../../workspace/globs.js";
import type { Workspace } from "../../workspace/workspace.js";
import { pathInPack, type Library } from "../libraries.js";

/** More pages than this would be most of a site, and most of the time to build it. */
const MOST_WITHOUT_CHOOSING = 500;
const INTERNAL = /(?:^|\/)internal(?:\/|$)/;

export interface Choice {
  /** The files that get pages, for each library that has any. */
  readonly files: ReadonlyMap<Library, readonly string[]>;
  readonly notices: string[];
}

/** The modules that get pages: those that config chooses, else all the public ones if they are not too many. */
export function chooseModules({ config }: Workspace, libraries: readonly Library[]): Choice {
  const { packs, modules, exclude = [] } = config.library ?? {};
  const isChosen = packs !== undefined || modules !== undefined;
  const whole = isChosen ? (packs ?? []).map((name) => libraryNamed(name, libraries)) : libraries;
  const patterns = (modules ?? []).map((text) => ({ text, matches: matchesAny([text]), used: false }));
  const isExcluded = matchesAny(exclude);

  const hasPage = (library: Library, file: string): boolean => {
    const isPublic = !INTERNAL.test(pathInPack(file, library.pack));
    const matching = patterns.filter(({ text, matches }) => (isPublic || INTERNAL.test(text)) && matches(file));
    for (const pattern of matching) pattern.used = true;
    return (matching.length > 0 || (isPublic && whole.includes(library))) && !isExcluded(file);
  };
  const chosen = (patterns.length > 0 ? libraries : libraries.filter((library) => whole.includes(library)))
    .map((library) => [library, [...library.files].filter((file) => hasPage(library, file))] as const)
    .filter(([, files]) => files.length > 0);

  const total = chosen.reduce((sum, [, files]) => sum + files.length, 0);
  if (!isChosen && total > MOST_WITHOUT_CHOOSING) {
    const notice =
      `The library reference is off, since the workspace has ${count(total, "public module")}. To turn it on, ` +
      `choose packs or modules in qlpress.yml, as in "library: { packs: [${chosen[0]?.[0].pack.name}] }".`;
    return { files: new Map(), notices: [notice] };
  }
  const unused = patterns.filter(({ used }) => !used).map(({ text }) => quote(text));
  return {
    files: new Map(chosen),
    notices: unused.map((text) => `In library.modules, ${text} matches no public module. Patterns start at the root.`),
  };
}

function libraryNamed(nameOrFolder: string, libraries: readonly Library[]): Library {
  const found = libraries.find((library) => library.isNamed(nameOrFolder));
  if (found) return found;
  const guess = nearest(
    nameOrFolder,
    libraries.flatMap(({ pack }) => [pack.name, pack.dir]),
  );
  const cure = guess ? `Did you mean ${quote(guess)}?` : 'Name a pack that has "library: true" in its manifest.';
  throw new UsageError(`The setting library.packs names ${quote(nameOrFolder)}, which is not a library pack. ${cure}`);
}
