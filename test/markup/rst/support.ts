import { parseRst } from "../../../src/markup/rst/index.js";
import { toSafeHtml } from "../../../src/markup/html.js";

export function parse(text: string, files: Record<string, string> = {}, options = {}) {
  const readFile = (path: string) =>
    Object.hasOwn(files, path) ? { path, text: files[path] } : { problem: `No ${path}.`, cure: "Add it." };
  return parseRst(text, { path: "page.rst", readFile, limits: { nesting: 64, size: 2 ** 20 }, ...options });
}

/** The HTML of a document that must have no problems, without the line ends between tags. */
export function html(text: string, files = {}) {
  const { tree, problems } = parse(text, files);
  if (problems.length > 0) throw new Error(problems.map(({ problem }) => problem).join("\n"));
  return compact(tree);
}

export function compact(tree) {
  return toSafeHtml(tree)
    .replace(/>\n+(?=<)/g, ">")
    .replaceAll("&#x3C;", "&lt;");
}

/** Each problem as "line:column kind", and its sentence. */
export function problemsOf(text: string, files = {}) {
  return parse(text, files).problems.map(
    ({ position: { start }, kind, problem }) => `${start.line}:${start.column} ${kind} ${problem}`,
  );
}

export function lines(...each: string[]) {
  return each.join("\n");
}
