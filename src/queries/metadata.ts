import { withoutControlCharacters } from "../text/control-characters.js";
import { attempt, InputFault, type Location } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { firstQlDoc, qlDocTags, readQlDoc } from "../text/qldoc.js";
import { oncePerSource } from "../text/source-file.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { intendedKey } from "./vocabulary.js";

/** What the first QLDoc comment of a query says about it. */
export interface QueryMetadata {
  readonly path: string;
  readonly name?: string;
  readonly id?: string;
  readonly description?: string;
  readonly kind?: string;
  /** `@problem.severity`: error, warning or recommendation. */
  readonly severity?: string;
  readonly securitySeverity?: string;
  readonly precision?: string;
  readonly tags: readonly string[];
  /** The numbers in its `external/cwe/cwe-N` tags, in their order. */
  readonly cwes: readonly number[];
  readonly previousIds: readonly string[];
  readonly isDeprecated: boolean;
  /** Each value by its key. Of a repeated key the first value counts, except that all `@tags` are joined. */
  readonly properties: ReadonlyMap<string, string>;
  /** Each key and value as it is written, in order. */
  entries(): MetadataEntry[];
  /** Where the query gives `@key` or a misspelling of it, or else where its comment starts. */
  locate(key: string): Location;
}

export interface MetadataEntry {
  readonly key: string;
  readonly value: string;
  readonly at: Location;
}

export const CWE_TAG = /^external\/cwe\/cwe-\d+$/i;

export const metadataOf = oncePerSource((file): QueryMetadata => {
  const { path, text } = file;
  const span = firstQlDoc(text);
  const written = (span ? qlDocTags(readQlDoc(text, span)) : []).map((tag) => ({
    ...tag,
    value: withoutControlCharacters(tag.value),
  }));
  const wordsOf = (key: string) =>
    written.flatMap((each) => (each.key === key ? each.value.split(" ") : [])).filter(Boolean);
  const tags = wordsOf("tags");
  const properties = new Map<string, string>();
  for (const { key, value } of written)
    if (!properties.get(key)) properties.set(key, key === "tags" ? tags.join(" ") : value);
  const valueOf = (key: string) => properties.get(key) || undefined;
  return {
    path,
    name: valueOf("name"),
    id: valueOf("id"),
    description: valueOf("description"),
    kind: valueOf("kind"),
    severity: valueOf("problem.severity"),
    securitySeverity: valueOf("security-severity"),
    precision: valueOf("precision"),
    tags,
    cwes: tags.filter((tag) => CWE_TAG.test(tag)).map((tag) => Number(tag.slice(tag.lastIndexOf("-") + 1))),
    previousIds: wordsOf("previous-id"),
    isDeprecated: properties.has("deprecated"),
    properties,
    entries: () => written.map(({ key, value, offset }) => ({ key, value, at: file.locate(offset) })),
    locate(key) {
      const tag =
        written.find((each) => each.key === key) ?? written.find((each) => intendedKey(each.key, each.value) === key);
      return file.locate(tag?.offset ?? span?.start ?? 0);
    },
  };
});

/** The metadata of the query at `path`, if it can be read. */
export function readMetadata(files: WorkspaceFiles, path: string): QueryMetadata | undefined {
  const file = attempt(() => files.read(path, LIMITS.document));
  return file instanceof InputFault ? undefined : metadataOf(file);
}
