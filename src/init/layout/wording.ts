import { series } from "../../text/phrasing.js";

const MOST_NAMED = 8;

/** "a, b and c", or the first few and "12 more". */
export function someOf(names: readonly string[]): string {
  const rest = names.length > MOST_NAMED ? [`${names.length - MOST_NAMED} more`] : [];
  return series([...names.slice(0, MOST_NAMED), ...rest], "and");
}
