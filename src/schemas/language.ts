import path from "node:path";
import { UsageError } from "../findings/errors.js";
import { InputFault } from "../text/input-fault.js";
import { languageId } from "../text/languages.js";
import { nearest } from "../text/nearest.js";
import { quote, series } from "../text/phrasing.js";
import { CODEQL_MANIFESTS, readPack, type Pack } from "../workspace/pack.js";
import { resolveReference } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";

/** A pack whose manifest names both a schema and a folder of upgrades. */
export interface Language {
  readonly name: string;
  readonly pack: Pack;
  /** The language's own folder: `java` for a pack in `java/ql/lib` or `java/lib`. */
  readonly dir: string;
}

/** Where a language's manifests say that its schema and scripts are. */
export interface Layout {
  readonly schema: string;
  readonly upgrades: string;
  readonly downgrades: string;
  /** The manifest of the pack of downgrades, which need not exist yet. */
  readonly downgradesManifest: string;
}

export async function findLanguages(workspace: Workspace): Promise<Language[]> {
  return (await workspace.packs()).flatMap((pack) => {
    if (pack.manifest instanceof InputFault) return [];
    const { dbscheme, upgrades, extractor } = pack.manifest.data;
    if (dbscheme === undefined || upgrades === undefined) return [];
    const dir = pack.dir.replace(/(^|\/)(ql\/)?(lib|src)$/, "") || ".";
    const name = dir !== "." ? path.posix.basename(dir) : typeof extractor === "string" ? extractor : undefined;
    return [{ name: name ?? path.posix.basename(pack.name).replace(/-all$/, ""), pack, dir }];
  });
}

/** The language that `word` names: by its name, another name for it such as `cs`, or its pack's name or folder. */
export async function findLanguage(workspace: Workspace, word: string): Promise<Language> {
  const languages = await findLanguages(workspace);
  const exact = languages.filter(({ name, pack }) => [name, pack.name, pack.dir].includes(word));
  const [found, ...others] = exact.length > 0 ? exact : languages.filter(({ name }) => name === languageId(word));
  if (found && others.length === 0) return found;
  if (found) {
    const dirs = [found, ...others].map(({ pack }) => pack.dir);
    throw new UsageError(`Several packs have a schema for ${quote(word)}. Name one: ${series(dirs, "or")}.`);
  }

  // The language may be in the one manifest that cannot be read.
  for (const { manifest, dir } of await workspace.packs()) {
    if (manifest instanceof InputFault && dir.split("/").includes(word)) throw manifest;
  }
  const names = [...new Set(languages.map(({ name }) => name))];
  const guess = nearest(word, names);
  const known = names.length > 0 ? `The known languages are ${series(names, "and")}.` : "No language is known.";
  const cure = guess
    ? `Did you mean ${quote(guess)}?`
    : 'A language is a pack with "dbscheme" and "upgrades" in its manifest.';
  throw new UsageError(`There is no language ${quote(word)}. ${known} ${cure}`);
}

/** Throws an `InputFault` for a manifest that does not give a path inside the workspace. */
export function layoutOf({ files }: Workspace, { pack, dir }: Language): Layout {
  const downgradesDir = path.posix.join(dir, "downgrades");
  const manifest = CODEQL_MANIFESTS.map((name) => `${downgradesDir}/${name}`).find((file) => files.kind(file));
  return {
    schema: pathIn(pack, "dbscheme"),
    upgrades: pathIn(pack, "upgrades"),
    // The workspace file need not list this pack, so it is read directly.
    downgrades: manifest ? pathIn(readPack(files, manifest), "downgrades") : downgradesDir,
    downgradesManifest: manifest ?? `${downgradesDir}/qlpack.yml`,
  };
}

function pathIn({ manifest, manifestPath }: Pack, key: "dbscheme" | "upgrades" | "downgrades"): string {
  if (manifest instanceof InputFault) throw manifest;
  const value = manifest.data[key];
  const resolved = typeof value === "string" && value !== "" ? resolveReference(manifestPath, value) : undefined;
  if (resolved !== undefined) return resolved;
  const example = { dbscheme: "config/example.dbscheme", upgrades: "upgrades", downgrades: "." }[key];
  throw new InputFault(
    "syntax",
    manifest.source.locate(manifest.keySpan(key)?.start ?? 0),
    `The manifest has no "${key}" that is a path inside the workspace.`,
    `Give a path from the pack's folder, as in "${key}: ${example}".`,
  );
}
