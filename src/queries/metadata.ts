import { withoutControlCharacters } from "../markup/html-safety.js";
import { attempt, InputFault, type Location } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { firstQlDoc, qlDocTags, readQlDoc } from "../text/qldoc.js";
import { oncePerSource } from "../text/source-file.js";
import type { WorkspaceFiles } from "../workspace/files.js";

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
  /** Where the query gives `@key`, or else where its comment starts. */
  locate(key: string): Location;
}

export const CWE_TAG = /^external\/cwe\/cwe-\d+$/i;

export const metadataOf = oncePerSource((file): QueryMetadata => {
  const { path, text } = file;
  const span = firstQlDoc(text);
  const docTags = span ? qlDocTags(readQlDoc(text, span)) : [];
  const values = new Map<string, string>();
  for (const { key, value: written } of docTags) {
    const value = withoutControlCharacters(written);
    if (value) values.set(key, key === "tags" ? `${values.get(key) ?? ""} ${value}` : (values.get(key) ?? value));
  }
  const tags = values.get("tags")?.trim().split(" ") ?? [];
  return {
    path,
    name: values.get("name"),
    id: values.get("id"),
    description: values.get("description"),
    kind: values.get("kind"),
    severity: values.get("problem.severity"),
    securitySeverity: values.get("security-severity"),
    precision: values.get("precision"),
    tags,
    cwes: tags.filter((tag) => CWE_TAG.test(tag)).map((tag) => Number(tag.slice(tag.lastIndexOf("-") + 1))),
    locate(key) {
      const tag = docTags.find((each) => each.key === key);
      return file.locate(tag?.offset ?? span?.start ?? 0);
    },
  };
});

/** The metadata of the query at `path`, if it can be read. */
export function readMetadata(files: WorkspaceFiles, path: string): QueryMetadata | undefined {
  const file = attempt(() => files.read(path, LIMITS.document));
  return file instanceof InputFault ? undefined : metadataOf(file);
}
