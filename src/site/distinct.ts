import { languageName } from "../text/languages.js";
import { groupBy } from "../text/ordering.js";
import type { Address, Page } from "./model.js";

const QUALIFIERS: ((page: Page) => string | undefined)[] = [
  ({ language }) => language && languageName(language),
  ({ id, title }) => (id === title ? undefined : id),
  ({ address }) => address,
];

/** A text for each page that no other has. Where texts repeat, the language, the id or the address is added. */
export function distinctTexts(pages: Iterable<Page>, textOf: (page: Page) => string): Map<Address, string> {
  const labels = [...pages].map((page) => ({ page, text: textOf(page), added: [] as string[] }));
  const whole = ({ text, added }: (typeof labels)[number]) =>
    added.length > 0 ? `${text} (${added.join(", ")})` : text;
  for (const qualifierOf of QUALIFIERS) {
    for (const same of groupBy(labels, whole).values()) {
      if (new Set(same.map(({ page }) => qualifierOf(page))).size < 2) continue;
      for (const { page, added } of same) added.push(...[qualifierOf(page) ?? ""].filter(Boolean));
    }
  }
  return new Map(labels.map((label) => [label.page.address, whole(label)]));
}
