import {
  BUILT_IN_NAMES,
  declarationsOf,
  importNameOf,
  importsOf,
  isSymbol,
  perLibrary,
  queryModule,
  reachOf,
  type Library,
} from "../../library/index.js";
import { manifestText } from "../../library/libraries.js";
import { readFragment } from "../../library/reader/fragment.js";
import { isTypeName } from "../../library/reader/tokens.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import { nearest } from "../../text/nearest.js";
import { resolveReference } from "../../workspace/paths.js";
import type { Use } from "./uses.js";

// These answer for a name whose class or module is not known: it is enough that anything at all declares it.

const filesOf = perLibrary((library) => [...library.files].map((path) => library.module(path).file));

/** Every name of a library. Those of a file with a syntax error are estimated, so that guides do not repeat its fault. */
const namesOf = perLibrary((library) => {
  const estimated = filesOf(library).flatMap(({ fault, source }) =>
    fault ? readFragment(source?.text ?? "").declared : [],
  );
  return new Set([...declarationsOf(library).map(({ name }) => name), ...estimated, ...tablesOf(library)]);
});

const suggestibleNamesOf = perLibrary((library) =>
  declarationsOf(library).flatMap(({ kind, name, isPublic, isDeprecated }) =>
    kind === "predicate" && isPublic && !isDeprecated ? name : [],
  ),
);

/** Whether all dependencies are present and all files are text. If not, a missing name may be declared in the rest. */
export function areAllNamesKnown(libraries: readonly Library[]): boolean {
  const isText = (library: Library) => filesOf(library).every(({ fault }) => !fault || fault.kind === "syntax");
  return libraries.every((library) => library.isComplete) && reachOf(libraries).every(isText);
}

export function isUndeclared({ kind, name, owner }: Use, libraries: readonly Library[]): boolean {
  const declares = (each: string) =>
    BUILT_IN_NAMES.has(each) || reachOf(libraries).some((library) => namesOf(library).has(each));
  if (kind === "import")
    return !isSymbol(importsOf(queryModule(libraries, `import ${name}`))[0]?.target) && !declares(name);
  // `Request.getHeader` is in the analyzed language unless `Request` is in QL.
  return !declares(name) && (owner === undefined || declares(owner));
}

export function nearestName({ kind, name }: Use, libraries: readonly Library[]): string | undefined {
  const reach = reachOf(libraries);
  if (kind !== "import")
    return isTypeName(name)
      ? undefined
      : nearestPredicate(name, [...BUILT_IN_NAMES, ...reach.flatMap(suggestibleNamesOf)]);
  const modules = reach.flatMap(({ files, pack }) => [...files].map((file) => importNameOf(file, pack)));
  const last = name.slice(name.lastIndexOf(".") + 1);
  const moved = modules.filter((module) => module === last || module.endsWith(`.${last}`));
  // The folders are most of an import, so the tolerance depends on its last part only.
  return nearest(name, moved, Infinity) ?? nearest(name, modules, Math.max(2, Math.floor(last.length / 3)));
}

/** Counting edits alone would put `getTag` nearer to `getArg` than `getArgument` is. */
export function nearestPredicate(name: string, candidates: readonly string[]): string | undefined {
  const longer = candidates.filter((candidate) => candidate.startsWith(name));
  const shorter = candidates.filter((candidate) => name.startsWith(candidate) && /[A-Z]\w\w/.test(candidate));
  // Most names start alike, as with "get", so the tolerance depends on the rest only.
  const tolerance = Math.max(1, Math.floor(name.replace(/^[a-z]+(?=[A-Z])/, "").length / 2.5));
  return (
    nearest(name, candidates, 1) ??
    nearest(name, longer, name.length) ??
    nearest(name, candidates, tolerance) ??
    nearest(name, shorter, Infinity)
  );
}

/** Each table of the database schema is a predicate too. The rules for schemas report a schema that cannot be read. */
function tablesOf({ pack, workspace }: Library): string[] {
  const reference = manifestText(pack, "dbscheme");
  const file = reference && resolveReference(pack.manifestPath, reference);
  const schema = file && attempt(() => workspace.files.read(file, LIMITS.document));
  return !schema || schema instanceof InputFault ? [] : (schema.text.match(/^\w+(?=[ \t]*\()/gm) ?? []);
}
