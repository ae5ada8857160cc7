/** The text of a `qlpack.yml`. */
export function manifest(name: string, fields: Record<string, unknown> = {}) {
  const entries = Object.entries({ name, version: "1.0.0", ...fields }).filter(([, value]) => value !== undefined);
  return entries
    .map(([key, value]) => `${key}: ${typeof value === "string" ? value : JSON.stringify(value)}\n`)
    .join("");
}

/** The text of a change note. */
export function note(category = "fix", description = "* Fixed a crash.\n") {
  return `---\ncategory: ${category}\n---\n${description}`;
}

/** A query pack and the library pack that it depends on. */
export const JAVA_PACKS = {
  "java/ql/lib/qlpack.yml": manifest("acme/java-all", { library: true }),
  "java/ql/src/qlpack.yml": manifest("acme/java-queries", { dependencies: { "acme/java-all": "${workspace}" } }),
};
