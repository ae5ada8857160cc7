import type { Blockquote } from "mdast";
import { setProperties, spanOf, styledParagraph } from "./rst/nodes.js";

const ALERT = /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\][ \t]*(?:\n|$)/i;

/** Turns a quote that is one of GitHub's alerts, such as `> [!NOTE]`, into a callout with a title. */
export function makeCallout(quote: Blockquote): void {
  const [paragraph] = quote.children;
  const [first] = paragraph?.type === "paragraph" ? paragraph.children : [];
  const [marker, written] = (first?.type === "text" && ALERT.exec(first.value)) || [];
  if (paragraph?.type !== "paragraph" || first?.type !== "text" || !marker || !written) return;

  first.value = first.value.slice(marker.length);
  if (!first.value && paragraph.children.length === 1) quote.children.shift();
  const [kind, position] = [written.toLowerCase(), spanOf(quote)];
  const title = kind.charAt(0).toUpperCase() + kind.slice(1);
  quote.children.unshift(styledParagraph("callout-title", [{ type: "text", value: title, position }], position));
  setProperties(quote, { className: ["callout", `callout-${kind}`] });
}
