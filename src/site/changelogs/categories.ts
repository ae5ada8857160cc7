import { standardHeading } from "../../changelogs/form.js";
import { CATEGORIES } from "../../notes/index.js";
import { slug } from "../address.js";

/** A kind of change, under which the headings of all changelogs are gathered. */
export interface Kind {
  readonly id: string;
  readonly label: string;
  /** Its place in a list of kinds, where what breaks users' code comes first. */
  readonly rank: number;
}

const [BREAKING = "", DEPRECATED = "", ...OTHERS] = CATEGORIES.shared.map(({ heading }) => heading);
const ORDER = [BREAKING, "Removed", "Security", DEPRECATED, "Added", "Changed", ...OTHERS, "Fixed"];

export function kindOf(heading = "Other changes"): Kind {
  const text = standardHeading(heading.trim());
  const known = ORDER.find((each) => each.toLowerCase() === text.toLowerCase());
  const label = /(?<!non-?)breaking/i.test(text) ? BREAKING : /^deprecat/i.test(text) ? DEPRECATED : (known ?? text);
  const id = CATEGORIES.shared.find((category) => category.heading === label)?.name ?? slug(label);
  return { id, label, rank: ORDER.includes(label) ? ORDER.indexOf(label) : ORDER.length };
}
