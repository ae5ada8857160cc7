import { UsageError } from "../../findings/errors.js";
import { nearest } from "../../text/nearest.js";
import { quote } from "../../text/phrasing.js";
import { matchesAny } from "../../workspace/globs.js";
import type { Workspace } from "../../workspace/workspace.js";
import { isInternal, type Library } from "../libraries.js";
import type { Coverage } from "./outline.js";

export interface Choice {
  /** The files that get pages, for each library that has any. */
  readonly files: ReadonlyMap<Library, readonly string[]>;
  readonly coverage: Coverage;
  readonly notices: string[];
}

/** The modules that get pages: those that config chooses, else all the public ones. */
export function chooseModules(workspace: Workspace, libraries: readonly Library[]): Choice {
  const { packs, modules, exclude = [] } = workspace.config.library ?? {};
  const isChosen = packs !== undefined || modules !== undefined;
  const whole = isChosen ? (packs ?? []).map((name) => libraryNamed(name, libraries)) : libraries;
  const patterns = (modules ?? []).map((text) => ({ text, matches: matchesAny([text]), used: false }));
  const isExcluded = matchesAny(exclude);

  const hasPage = (library: Library, file: string): boolean => {
    const isPublic = !isInternal(file, library.pack);
    const matching = patterns.filter(
      ({ text, matches }) => (isPublic || text.split("/").includes("internal")) && matches(file),
    );
    for (const pattern of matching) pattern.used = true;
    return (matching.length > 0 || (isPublic && whole.includes(library))) && !isExcluded(file);
  };
  const chosen = (patterns.length > 0 ? libraries : libraries.filter((library) => whole.includes(library)))
    .map((library) => [library, [...library.files].filter((file) => hasPage(library, file))] as const)
    .filter(([, files]) => files.length > 0);

  const listed = new Set(chosen.flatMap(([, files]) => files));
  const unused = patterns.filter(({ used }) => !used).map(({ text }) => quote(text));
  return {
    files: new Map(chosen),
    coverage: {
      isListed: ({ path, library }) => !library.isOnSearchPath && listed.has(path),
      isExcluded: ({ path, library }) => !library.isOnSearchPath && isExcluded(path),
    },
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
