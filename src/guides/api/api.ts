import { nearest } from "../../text/nearest.js";
import { BUILT_IN_NAMES } from "../../library/built-ins.js";
import type { DeclaredNames } from "../../library/declared-names.js";
import { fileImportedAs, importNameOf, reachOf, type Library } from "../../library/libraries.js";
import { isTypeName } from "../../library/reader/tokens.js";
import type { Use } from "./uses.js";

/** Everything that the reader of a guide can use: its libraries, what they depend on, and QL itself. */
export class Api {
  readonly reach: readonly Library[];
  private knownComplete: boolean | undefined;

  constructor(
    readonly libraries: readonly Library[],
    private readonly declared: DeclaredNames,
  ) {
    this.reach = reachOf(libraries);
  }

  /** Whether all of it is in the workspace and can be read. If not, a name that is missing may well be in the rest. */
  get isComplete(): boolean {
    return (this.knownComplete ??=
      this.libraries.every((library) => library.isComplete) &&
      !this.reach.some(({ files }) => [...files].some((file) => this.declared.isOpaque(file))));
  }

  lacks({ kind, name, owner }: Use): boolean {
    if (kind === "import") return fileImportedAs(name, this.reach) === undefined && !this.declares(name);
    // `Request.getHeader` is in the analyzed language unless `Request` is in QL.
    return !this.declares(name) && (owner === undefined || this.declares(owner));
  }

  nearestTo({ kind, name }: Use): string | undefined {
    if (kind !== "import" && isTypeName(name)) return undefined;
    if (kind !== "import") {
      const advisable = [...BUILT_IN_NAMES];
      for (const library of this.reach) {
        this.declared.ofLibrary(library).forEach((isAdvisable, each) => isAdvisable && advisable.push(each));
      }
      return nearestPredicate(name, advisable);
    }
    const modules = this.reach.flatMap(({ files, pack }) => [...files].map((file) => importNameOf(file, pack)));
    const last = name.slice(name.lastIndexOf(".") + 1);
    const moved = modules.filter((module) => module === last || module.endsWith(`.${last}`));
    // The folders are most of an import, so they must not buy tolerance for its last part.
    return nearest(name, moved, Infinity) ?? nearest(name, modules, Math.max(2, Math.floor(last.length / 3)));
  }

  private declares(name: string): boolean {
    return BUILT_IN_NAMES.has(name) || this.reach.some((library) => this.declared.ofLibrary(library).has(name));
  }
}

/** Counting edits alone would put `getTag` nearer to `getArg` than `getArgument` is. */
function nearestPredicate(name: string, candidates: readonly string[]): string | undefined {
  const longer = candidates.filter((candidate) => candidate.startsWith(name));
  const shorter = candidates.filter((candidate) => name.startsWith(candidate) && /[A-Z]\w\w/.test(candidate));
  // Most names start alike, as with "get", so that part must not buy tolerance.
  const tolerance = Math.max(1, Math.floor(name.replace(/^[a-z]+(?=[A-Z])/, "").length / 2.5));
  return (
    nearest(name, candidates, 1) ??
    nearest(name, longer, name.length) ??
    nearest(name, candidates, tolerance) ??
    nearest(name, shorter, Infinity)
  );
}
