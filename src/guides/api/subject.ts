import { languageId, languagesIn } from "../../text/languages.js";
import { matchesAny } from "../../workspace/globs.js";
import type { Workspace } from "../../workspace/workspace.js";
import { isModuleFile, type Library } from "../../library/libraries.js";

interface Guide {
  readonly path: string;
  readonly title: string;
}

/** Tells which libraries a guide describes: by config, else by the languages that its path and its title name. */
export function subjectFinder({ config }: Workspace, libraries: readonly Library[]): (guide: Guide) => Library[] {
  const configured = Object.entries(config.library?.guides ?? {}).map(([pattern, subject]) => ({
    matches: matchesAny([pattern]),
    subject,
  }));
  const ofLanguages = (ids: readonly string[]) =>
    libraries.filter((library) => ids.some((id) => id === library.language) && hasModules(library));

  return ({ path, title }) => {
    const subject = configured.find(({ matches }) => matches(path))?.subject;
    if (subject !== undefined) {
      const analyzing = ofLanguages([languageId(subject) ?? subject]);
      return analyzing.length > 0 ? analyzing : libraries.filter((library) => library.isNamed(subject));
    }
    const words = `${path} ${title}`;
    const wellKnown = languagesIn(words);
    if (wellKnown.length > 0) return ofLanguages(wellKnown);
    // Any other word may be the name of a workspace's own extractor.
    const others = words.toLowerCase().split(/[^a-z0-9]+/);
    return ofLanguages(others.filter((word) => languageId(word) === undefined));
  };
}

/** A model pack is a library pack too, but it has no QL to hold a guide to. Most others need no listing to tell. */
function hasModules(library: Library): boolean {
  const { workspace, pack } = library;
  return workspace.files.entries(pack.dir).some(isModuleFile) || library.files.size > 0;
}
