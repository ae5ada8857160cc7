import { attempt, InputFault, type Location } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { leadingQlDoc, qlDocTags, readQlDoc } from "../text/qldoc.js";
import { oncePerFile } from "./once.js";
import { sibling, type HelpFiles } from "./paths.js";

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

export const metadataOf = oncePerFile((file): QueryMetadata => {
  const { path, text } = file;
  const span = leadingQlDoc(text);
  const all = span ? qlDocTags(readQlDoc(text, span)) : [];
  const find = (key: string) => all.find((tag) => tag.key === key);
  const value = (key: string) => find(key)?.value || undefined;
  const tags = all.filter((tag) => tag.key === "tags").flatMap((tag) => tag.value.match(/\S+/g) ?? []);
  return {
    path,
    name: value("name"),
    id: value("id"),
    description: value("description"),
    kind: value("kind"),
    severity: value("problem.severity"),
    securitySeverity: value("security-severity"),
    precision: value("precision"),
    tags,
    cwes: tags.flatMap((tag) => /^external\/cwe\/cwe-(\d+)$/i.exec(tag)?.slice(1).map(Number) ?? []),
    locate: (key) => file.locate(find(key)?.offset ?? span?.start ?? 0),
  };
});

/** The metadata of the query that `path` is or stands beside, if that can be read. */
export function queryBeside(files: HelpFiles, path: string): QueryMetadata | undefined {
  const file = attempt(() => files.read(sibling(path, ".ql"), LIMITS.document));
  return file instanceof InputFault ? undefined : metadataOf(file);
}
