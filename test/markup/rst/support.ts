import { FaultLog, parseRst } from "../../../src/markup/rst/index.js";
import { toSafeHtml } from "../../../src/markup/html.js";

export function parse(text: string, files: Record<string, string> = {}, options = {}) {
  const faults = new FaultLog();
  const readFile = (path: string, _isMarkup: boolean, position) =>
    Object.hasOwn(files, path)
      ? { path, text: files[path] }
      : void faults.report("reference", position, `No ${path}.`, "Add it.");
  const limits = { nesting: 64, size: 2 ** 20 };
  const document = parseRst(text, { path: "page.rst", faults, readFile, limits, ...options });
  return { ...document, problems: faults.entries.map(([kind, fault]) => ({ kind, ...fault })) };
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
  return parse(text, files).problems.map(({ line, column, kind, problem }) => `${line}:${column} ${kind} ${problem}`);
}

export function lines(...each: string[]) {
  return each.join("\n");
}
