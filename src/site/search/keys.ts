/** Terms that match a whole search, where a word's term matches a part of it. Each kind has its own first character. */
import { withUsualNames } from "./synonyms.js";
import { isStopWord, languageNamed, termOf, wordsOf } from "./words.js";

/** For an id or a title, word for word. */
export function exactKey(text: string): string {
  return `=${wordsOf(text).join(" ")}`;
}

/** For a subject, in any wording and any language: `java/sql-injection` and "SQLi in C#" have one key. */
export function subjectKey(text: string): string {
  return `~${withUsualNames(subjectWords(text).map(termOf)).join("")}`;
}

/** For a topic, with its words in any order: "Metadata for CodeQL queries" and "query metadata" have one key. */
export function topicKey(text: string): string {
  const words = subjectWords(text).filter((word) => word !== "codeql");
  return `^${withUsualNames(words.map(termOf)).sort().join(" ")}`;
}

/** For a declared name, from its most qualified form to its last part: `.dataflow.node` and `.node`. */
export function nameKeys(name: string): string[] {
  const parts = name.toLowerCase().replace(/<.*>/, "").split(/::|\./).filter(Boolean).slice(-3);
  return parts.map((_, start) => `.${parts.slice(start).join(".")}`);
}

function subjectWords(text: string): string[] {
  return wordsOf(text).filter((word) => !isStopWord(word) && !languageNamed(word));
}
