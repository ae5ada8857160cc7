import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import { SourceFile, type Span, type TextEdit } from "../text/source-file.js";
import { isMapping, readYamlMapping } from "../text/yaml.js";
import type { Manifest, Pack } from "../workspace/pack.js";
import { foldersAbove } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import type { FileEdits } from "./file-edits.js";

export const LOCK_FILES = ["npm-shrinkwrap.json", "package-lock.json"];

/** A new value for one key of a pack's manifest. */
export interface Setting {
  readonly pack: Pack;
  readonly keys: readonly string[];
  readonly value: string;
}

/** Changes the values' characters and no others, in the manifests and in the lock files that repeat them. */
export function editManifests(workspace: Workspace, settings: readonly Setting[]): FileEdits[] {
  const manifests = [...groupBy(settings, ({ pack }) => pack.manifest)].flatMap(([manifest, own]) =>
    manifest instanceof InputFault ? [] : changesTo(manifest, own),
  );
  const npmSettings = settings.filter(({ pack }) => pack.format === "npm");
  const locks = [...groupBy(npmSettings, ({ pack }) => lockFileOf(workspace, pack))].flatMap(([file, own]) => {
    if (file === undefined) return [];
    const source = workspace.files.read(file, LIMITS.asset);
    return changesTo(
      { source, ...readYamlMapping(source) },
      own.flatMap((setting) => inLockFile(file, setting)),
    );
  });
  return [...manifests, ...locks];
}

/** The edit of one value, or none if the file does not have it. */
export function setValue({ source, valueSpan }: Manifest, keys: readonly string[], value: string): TextEdit[] {
  const span = valueSpan(...keys);
  if (!span) return [];
  // The span of a block scalar includes its header and its last line end, which must stay.
  const written = source.text.slice(span.start, span.end);
  const header = /^[|>][+\d-]*(?:[ \t]+#.*)?\n\s*/.exec(written)?.[0].length ?? 0;
  return [{ start: span.start + header, end: span.start + written.trimEnd().length, text: value }];
}

function changesTo(file: Manifest, settings: readonly Setting[]): FileEdits[] {
  const edits = settings.flatMap(({ keys, value }) => setValue(file, keys, value));
  return [{ source: file.source, edits: file.aliases().length > 0 ? withAliases(file, settings, edits) : edits }];
}

/**
 * An alias stays if its anchor gets the value that it needs. Otherwise its value is written out. Throws an `InputFault`
 * if the file would still not read as it should, as when a whole mapping is shared.
 */
function withAliases(file: Manifest, settings: readonly Setting[], edits: readonly TextEdit[]): TextEdit[] {
  const { source } = file;
  const aliases = file.aliases();
  const after = ({ start, end }: Span): string =>
    edits.find((edit) => edit.start === start)?.text ?? source.text.slice(start, end);
  const writtenOut = aliases.flatMap(({ span, target }) => {
    const text = edits.find(({ start }) => start === span.start)?.text ?? source.text.slice(target.start, target.end);
    return text === after(target) ? [] : { ...span, text };
  });
  const all = [...edits.filter(({ start }) => !aliases.some(({ span }) => span.start === start)), ...writtenOut];

  const wanted = settings.reduce<unknown>((data, { keys, value }) => withValue(data, keys, value), file.data);
  const result = attempt(() => readYamlMapping(SourceFile.fromBytes(source.path, source.edited(all), LIMITS.settings)));
  if (!(result instanceof InputFault) && isDeepStrictEqual(result.data, wanted)) return all;
  const problem = "The release must change a value in this file, but a YAML alias shares it with another value.";
  throw new InputFault(
    "syntax",
    source.locate(aliases[0]?.span.start ?? 0),
    problem,
    "Write the values out in place of the aliases.",
  );
}

function withValue(data: unknown, [key, ...below]: readonly string[], value: string): unknown {
  if (key === undefined) return value;
  return isMapping(data) && key in data ? { ...data, [key]: withValue(data[key], below, value) } : data;
}

/** A package's own lock file, or that of the npm workspace around it. */
function lockFileOf({ files }: Workspace, { manifestPath }: Pack): string | undefined {
  const candidates = foldersAbove(manifestPath).flatMap((dir) => LOCK_FILES.map((name) => path.posix.join(dir, name)));
  return candidates.find((file) => files.kind(file) !== undefined);
}

function inLockFile(lockFile: string, setting: Setting): Setting[] {
  const entry = path.posix.relative(path.posix.dirname(lockFile), setting.pack.dir);
  const listed = { ...setting, keys: ["packages", entry, ...setting.keys] };
  return entry === "" && setting.keys[0] === "version" ? [setting, listed] : [listed];
}
