interface Language {
  id: string;
  name: string;
  /** Other words for it in query ids, paths and titles. */
  aliases: string[];
}

const LANGUAGES: Language[] = [
  { id: "actions", name: "GitHub Actions", aliases: [] },
  { id: "cpp", name: "C/C++", aliases: ["c++", "c"] },
  { id: "csharp", name: "C#", aliases: ["cs", "c#"] },
  { id: "go", name: "Go", aliases: ["golang"] },
  { id: "java", name: "Java/Kotlin", aliases: ["kotlin"] },
  { id: "javascript", name: "JavaScript/TypeScript", aliases: ["js", "typescript"] },
  { id: "powershell", name: "PowerShell", aliases: [] },
  { id: "python", name: "Python", aliases: ["py"] },
  { id: "ql", name: "QL", aliases: [] },
  { id: "ruby", name: "Ruby", aliases: ["rb"] },
  { id: "rust", name: "Rust", aliases: [] },
  { id: "swift", name: "Swift", aliases: [] },
];

const BY_WORD = new Map(
  LANGUAGES.flatMap((language) => [language.id, ...language.aliases].map((word) => [word, language] as const)),
);

/** The id of the analyzed language that a word means: `cs` and `C#` give `csharp`. */
export function languageId(word: string): string | undefined {
  return BY_WORD.get(word.toLowerCase())?.id;
}

/** What readers call a language. An unknown id is returned as it is. */
export function languageName(id: string): string {
  return BY_WORD.get(id)?.name ?? (id === "other" ? "Other" : id);
}

/** The languages named in a path, pack name or title, in order and each once. */
export function languagesIn(text: string): string[] {
  // A letter alone, as in "Appendix C", says too little.
  const ids = (text.match(/[a-z]+(?:\+\+|#)|[a-z]{2,}/gi) ?? []).flatMap((word) => languageId(word) ?? []);
  // `ql` is in nearly every path and title of a CodeQL repository, and seldom as the subject.
  return [...new Set(ids)].filter((id) => id !== "ql");
}
