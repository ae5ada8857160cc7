import path from "node:path";

/** Extensions that people take for each other. Those in one inner list are the same format. */
const SIMILAR_EXTENSIONS = [
  [["yml", "yaml"], ["json"], ["toml"]],
  [["md", "markdown", "mdown", "mkd"], ["mdx"], ["rst"], ["adoc"], [""]],
  [["properties", "property", "props"]],
  [["dbscheme", "dbschema"]],
];

/**
 * Whether `name` is `wanted` with a slip: another letter case, other separators, a similar or doubled extension, or
 * the `.txt` that Notepad adds. A name with no extension, such as a folder's, may also differ in a final "s".
 */
export function isSlipFor(name: string, wanted: string): boolean {
  if (name === wanted) return false;
  const { name: stem, ext } = path.posix.parse(wanted);
  if (ext === "") return letters(name).replace(/s$/, "") === letters(wanted).replace(/s$/, "");
  if (!letters(name).startsWith(letters(stem))) return false;
  const own = ext.slice(1);
  const similar = SIMILAR_EXTENSIONS.map((formats) => formats.flat()).find((all) => all.includes(own)) ?? [own];
  const ending = letters(name).slice(letters(stem).length);
  return ending === "txt" || similar.some((each) => [each, each + own, `${each}txt`].includes(ending));
}

/** Whether the extensions of two names stand for the same format, so that a file needs only to be renamed. */
export function isSameFormat(name: string, other: string): boolean {
  const [left = "", right = ""] = [name, other].map((each) => path.posix.extname(each).slice(1).toLowerCase());
  return left === right || SIMILAR_EXTENSIONS.flat().some((format) => format.includes(left) && format.includes(right));
}

function letters(name: string): string {
  return name.toLowerCase().replace(/[-_.\s]/g, "");
}
