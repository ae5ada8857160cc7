const CONTROL_CHARACTER = /[^\P{Cc}\t\n]/gu;

/** Text with U+FFFD for each control character. Tabs and line feeds stay, and other white space becomes a space. */
export function withoutControlCharacters(text: string): string {
  return text.replace(CONTROL_CHARACTER, (character) => (/\s/.test(character) ? " " : "\uFFFD"));
}
