import type { Root } from "mdast";
import { toSafeHtml } from "../../markup/html.js";
import { escapeHtml } from "../markdown/escape.js";
import { heading } from "../mdast/references.js";

const STYLE = `:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 48rem; margin: 2rem auto; padding: 0 1rem }
pre { overflow: auto; padding: 1rem; background: #8882 }
blockquote { margin-inline: 0; padding-left: 1rem; border-left: 4px solid #8886 }
table { border-collapse: collapse }
th, td { padding: 0.25rem 0.75rem; border: 1px solid #8886 }
img { max-width: 100% }`;

/** A page that a browser can open as it is. */
export function htmlDocument(title: string, body: Root): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<style>
${STYLE}
</style>
</head>
<body>
${toSafeHtml({ type: "root", children: [heading(1, title), ...body.children] })}
</body>
</html>
`;
}
