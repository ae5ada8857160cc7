/** Words joined by single hyphens, periods, underscores, plus signs or colons. The bounds keep matching shallow. */
export const SIMPLE_NAME = String.raw`[\p{L}\p{N}]{1,200}(?:[-._+:][\p{L}\p{N}]{1,200}){0,50}`;

/** Reference names ignore case and the kind and amount of white space. */
export function normalizeName(name: string): string {
  return name.trim().replace(/\s+/g, " ").toLowerCase();
}

/** The identifier that docutils makes of a name, so that addresses stay as they were. It can be empty. */
export function identifierFor(name: string): string {
  return name
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\P{ASCII}/gu, "")
    .replace(/[^a-z0-9]+/g, "-")
    .replace(/^[-0-9]+|-$/g, "");
}

/** Puts NUL in the place of each escaping backslash, so that offsets hold and a pattern can tell what is escaped. */
export function maskEscapes(text: string): string {
  return text.includes("\\") ? text.replace(/\\([^]?)/g, "\0$1") : text;
}

/** What masked text says: an escaped character stands for itself, and escaped white space for nothing. */
export function unmask(masked: string): string {
  return masked.replace(/\0[ \n]?/g, "");
}

/** The address that masked text spells. It may be wrapped over lines, so only escaped white space counts. */
export function addressOf(masked: string): string {
  const address = masked.replace(/\0\s|\s|\0/g, (match) => (match.length > 1 ? " " : ""));
  return /^[\w.+-]+@[\w-]+(\.[\w-]+)+$/.test(address) ? `mailto:${address}` : address;
}

/** Where a link leads: to an address, or wherever the target of some name does. */
export type Destination = { readonly url: string } | { readonly name: string };

/** Reads the destination of a target or an embedded link. One that ends in an underscore names another target. */
export function destinationOf(masked: string): Destination {
  const text = masked.trim();
  if (!text.endsWith("_") || text.endsWith("\0_") || /^\w+:\/\//.test(text)) return { url: addressOf(text) };
  return { name: normalizeName(unmask(text.slice(0, -1).replace(/^`([^]*)`$/, "$1"))) };
}

/** Where `<destination>` opens at the end of some masked text, or -1. */
export function embeddedStart(masked: string): number {
  if (!/[^\s\0]>$/.test(masked.slice(-2))) return -1;
  for (let index = masked.length - 3; index >= 0; index--) {
    if (!/[<>]/.test(masked.charAt(index)) || masked[index - 1] === "\0") continue;
    return masked[index] === "<" && /\S/.test(masked.charAt(index + 1)) ? index : -1;
  }
  return -1;
}

/** Cuts `title <target>` in two. Text of any other form is all target. */
export function splitEmbedded(masked: string): { title: string | undefined; target: string } {
  const open = embeddedStart(masked);
  return open > 0
    ? { title: masked.slice(0, open).trimEnd(), target: masked.slice(open + 1, -1) }
    : { title: undefined, target: masked };
}
