import type { RuleInfo } from "../../findings/rule.js";
import { FOLDER, help, QUERY } from "./examples.js";

const page = (content: string) => ({ files: { [`${FOLDER}/ZipSlip.qhelp`]: help(content) }, beside: QUERY });

/** The parser reports this rule as it reads. */
export const qhelpSyntax: RuleInfo = {
  id: "qhelp-syntax",
  summary: "A `.qhelp` file is well-formed XML, with each element in a place that allows it.",
  reason:
    "A file with such a fault cannot be rendered, so the query's alerts come with no explanation. " +
    "[Query help](../query-help.md#elements) lists the elements and what each may hold.",
  examples: [
    {
      title: "An HTML entity, and a list item with a block in it",
      ...page("<overview>\n  <ul><li>Versions 1&ndash;3 write: <pre>../a</pre></li></ul>\n</overview>"),
    },
    { title: "A missing end tag", ...page("<overview>\n  <p>Check the name.\n</overview>"), finds: "error" },
    { title: "An unknown element", ...page("<recomendation><p>Check it.</p></recomendation>"), finds: "error" },
    {
      title: "A list inside a paragraph",
      ...page("<overview>\n  <p>Check: <ul><li>the name</li></ul></p>\n</overview>"),
      finds: "error",
    },
  ],
};
