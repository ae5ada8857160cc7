import type { Rule } from "../../findings/rule.js";
import { languageId, languageName, languagesIn } from "../../text/languages.js";
import { quote, series } from "../../text/phrasing.js";
import type { Linking } from "../links/target.js";
import { page, RUST_GUIDE } from "./examples.js";

/** Words in the names of languages, as in "C and C++" or "GitHub Actions". */
const FILLER = /^(and|or|c|github)$/;

export const guideLinkText: Rule<Linking> = {
  id: "guide-link-text",
  summary: "The text of a link names the same language as the page that it leads to.",
  reason:
    "A guide is often started as a copy of another language's, and then either the text or the target of a link is " +
    "left unchanged. This finds text that is the target's title in all but the name of the language.",
  examples: [
    { title: "Text of its own", files: page("Compare :doc:`how Rust does it <rust-calls>`."), beside: RUST_GUIDE },
    {
      title: "Ruby in the text, Rust in the title",
      files: page("See :doc:`Finding calls in Ruby <rust-calls>`."),
      beside: RUST_GUIDE,
      finds: "warning",
    },
  ],
  *check({ titledLinks }) {
    for (const { text, title, position } of titledLinks) {
      const covered = languagesIn(title);
      const others = languagesIn(text).filter((language) => !covered.includes(language));
      if (covered.length === 0 || others.length === 0 || withoutLanguages(text) !== withoutLanguages(title)) continue;
      const problem = `The link's text names ${series(others.map(languageName), "and")}, but it leads to ${quote(title)}.`;
      const { line, column } = position.start;
      yield {
        file: position.file,
        line,
        column,
        severity: "warning",
        problem,
        cure: "Correct the text or the target.",
      };
    }
  },
};

function withoutLanguages(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+(?:\+\+|#)?/gu) ?? [];
  return words.filter((word) => !languageId(word) && !FILLER.test(word)).join(" ");
}
