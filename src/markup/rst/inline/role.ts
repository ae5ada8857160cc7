import type { PhrasingContent, Text } from "mdast";
import { splitEmbedded, unmask } from "../names.js";
import type { Span } from "../source.js";
import type { InlineText } from "./text.js";

export type Role = (call: RoleCall) => PhrasingContent[];

/** One use of a role, such as ``:ref:`the title <the-target>` ``. Each part is made when a role asks for it. */
export class RoleCall {
  constructor(
    private readonly source: InlineText,
    private readonly from: number,
    private readonly to: number,
    readonly position: Span,
  ) {}

  /** What stands between the backticks, with its backslashes. */
  get verbatim(): string {
    return this.source.verbatim(this.from, this.to);
  }

  /** The same with its escapes applied. */
  get text(): string {
    return unmask(this.masked).replaceAll("\n", " ");
  }

  /** The same as nodes. */
  get children(): Text[] {
    return this.source.nodes(this.from, this.to);
  }

  /** What is before the angle brackets, where the text ends in some. */
  get title(): Text[] | undefined {
    const { title } = splitEmbedded(this.masked);
    return title === undefined ? undefined : this.source.nodes(this.from, this.from + title.length);
  }

  /** What is in those brackets, or all of the text where there are none. */
  get target(): string {
    return unmask(splitEmbedded(this.masked).target).replace(/\s+/g, " ");
  }

  private get masked(): string {
    return this.source.masked.slice(this.from, this.to);
  }
}
