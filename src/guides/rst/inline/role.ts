import type { PhrasingContent, Text } from "mdast";
import type { Span } from "../source.js";

/** One use of a role, such as ``:ref:`the title <the-target>` ``. */
export interface RoleCall {
  readonly position: Span;
  /** What stands between the backticks, with its backslashes. */
  readonly verbatim: string;
  /** The same with its escapes applied, as a string and as nodes. */
  readonly text: string;
  readonly children: Text[];
  /** What stands before the angle brackets, where the text ends in some. */
  readonly title: Text[] | undefined;
  /** What stands in those brackets, or all of the text where there are none. */
  readonly target: string;
}

export type Role = (call: RoleCall) => PhrasingContent[];
