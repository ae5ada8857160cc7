import { posix } from "node:path";
import type { PhrasingContent, RootContent, TableRow } from "mdast";
import { toMarkdown, parseMarkdown } from "../markup/markdown/index.js";
import { InputFault, type Location } from "../text/input-fault.js";
import { SourceFile, type Span, type TextEdit } from "../text/source-file.js";
import { urlOfPath } from "../text/url.js";
import type { Query } from "./query.js";
import type { QuerySelection } from "./select.js";

export const TABLE_KEYWORD = "qlpress-queries";

/** The part of a Markdown file between `<!-- qlpress-queries -->` and `<!-- /qlpress-queries -->`. */
export interface KeptTable extends Span {
  readonly at: Location;
  /** The first comment, which says which queries belong in the table. */
  readonly comment: Span;
  readonly selection: QuerySelection;
  readonly content: readonly RootContent[];
}

const OPENING = /^\s*<!--\s*qlpress-queries(?![\w-])([^]*?)-->\s*$/;
const CLOSING = /^\s*<!--\s*\/qlpress-queries\s*-->\s*$/;
const SETTING = /(from|cwe|tag|language)="([^"]*)"|\S+/g;
const COLUMNS = ["Query", "ID", "Description", "Severity", "Precision"];

/** A table of `queries`, with links that count from the workspace folder `folder`. */
export function markdownTable(queries: readonly Query[], folder: string): string {
  const text = (value = ""): PhrasingContent[] => (value ? [{ type: "text", value }] : []);
  const row = (cells: PhrasingContent[][]): TableRow => ({
    type: "tableRow",
    children: cells.map((children) => ({ type: "tableCell", children })),
  });
  const rows = queries.map(({ path, name = posix.basename(path), id, description, severity, precision }) =>
    row([
      [{ type: "link", url: urlOfPath(posix.relative(`/${folder}`, `/${path}`)), children: text(name) }],
      id && /^[\w./-]+$/.test(id) ? [{ type: "inlineCode", value: id }] : text(id),
      ...[description, severity, precision].map(text),
    ]),
  );
  return toMarkdown({ type: "root", children: [{ type: "table", children: [row(COLUMNS.map(text)), ...rows] }] });
}

/** The tables that a Markdown file keeps. Throws an `InputFault` for a comment that is malformed or has no partner. */
export function keptTables(file: SourceFile): KeptTable[] {
  const nodes = parseMarkdown(file).children;
  const comments = nodes
    .filter((node) => node.type === "html")
    .filter(({ value }) => OPENING.test(value) || CLOSING.test(value));
  return comments.flatMap((opening, index) => {
    if (index % 2 === 1) return [];
    const comment = { start: opening.position?.start.offset ?? 0, end: opening.position?.end.offset ?? 0 };
    const at = file.locate(comment.start);
    const [settings, closing] = [OPENING.exec(opening.value)?.[1], comments[index + 1]];
    if (settings === undefined || !closing || !CLOSING.test(closing.value)) {
      const cure = `Put the table between <!-- ${TABLE_KEYWORD} --> and <!-- /${TABLE_KEYWORD} -->, each on its own line.`;
      throw new InputFault("syntax", at, "This comment has no partner.", cure);
    }
    const content = nodes.slice(nodes.indexOf(opening) + 1, nodes.indexOf(closing));
    const end = closing.position?.start.offset ?? 0;
    return { at, comment, selection: readSelection(settings, at), content, start: comment.end, end };
  });
}

/** The edit that makes a kept table list `queries`, if it does not yet. How a formatter aligned it makes no difference. */
export function tableEdit(table: KeptTable, queries: readonly Query[]): TextEdit | undefined {
  const { at, start, end, content } = table;
  const markdown = markdownTable(queries, posix.dirname(at.file));
  const kept = toMarkdown({ type: "root", children: [...content] });
  // Reading Markdown makes links of bare addresses, so the new table is compared as it would be read too.
  const isCurrent = kept === markdown || kept === toMarkdown(parseMarkdown(SourceFile.fromText(at.file, markdown)));
  return isCurrent ? undefined : { start, end, text: `\n\n${markdown}\n` };
}

/** The comment that starts a table of `selection`. */
export function openingComment({ from, cwe, tag, language }: QuerySelection): string {
  const settings = Object.entries({ from: from === "." ? undefined : from, cwe, tag, language }).flatMap(
    ([key, value]) =>
      value?.length
        ? ` ${key}="${[value]
            .flat()
            .join(" ")
            .replace(/[%">\n]/g, encodeURIComponent)}"`
        : [],
  );
  return `<!-- ${TABLE_KEYWORD}${settings.join("")} -->`;
}

function readSelection(settings: string, at: Location): QuerySelection {
  const entries = Array.from(settings.matchAll(SETTING), ([written, key, value = ""]) => {
    if (!key)
      throw new InputFault(
        "syntax",
        at,
        `The comment holds ${written}.`,
        'Use from="", cwe="", tag="" or language="".',
      );
    const text = value.replace(/%(?:25|22|3E|0A)/g, decodeURIComponent);
    return [key, key === "from" ? text : text.split(/[\s,]+/).filter(Boolean)];
  });
  return Object.fromEntries(entries) as QuerySelection;
}
