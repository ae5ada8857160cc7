import { characterEntities } from "character-entities";

// `--compat` writes an HTML entity as the author did, so the parser keeps its name between two of these marks.
// XML forbids the character, even as a reference, so no author's text can be mistaken for one.
const MARK = "\uffff";
const MARKED = /\uffff(\w+)\uffff/g;

/** The marked form of a reference such as `&ndash;`, if HTML defines it. */
export function markEntity(reference: string): string | undefined {
  const name = reference.slice(1, -1);
  return Object.hasOwn(characterEntities, name) ? MARK + name + MARK : undefined;
}

/** Turns each marked entity into its character. */
export function decodeEntities(text: string): string {
  return text.includes(MARK) ? text.replace(MARKED, (_, name: string) => characterEntities[name] ?? "") : text;
}

/** Turns each marked entity back into the reference that the author wrote. */
export function restoreEntities(text: string): string {
  return text.replace(MARKED, "&$1;");
}
