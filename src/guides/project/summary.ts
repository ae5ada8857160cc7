import type { Label, Outline, Toctree } from "../../markup/rst/index.js";

export interface Anchor {
  readonly id: string;
  /** The text of the heading that has the id. */
  readonly title?: string;
}

/** A toctree with the id of the section that holds it. */
export interface PlacedToctree extends Toctree {
  readonly section: string | undefined;
}

/** All that other pages, the navigation and `check` need to know about a page. It can be stored as JSON. */
export interface PageSummary {
  /** The page's own file and each file that it reads, with the state that each had. */
  readonly inputs: readonly (readonly [path: string, state: string])[];
  /** Every path that one of its links or images could mean. */
  readonly linkedPaths: readonly string[];
  readonly description: string | undefined;
  readonly title: string;
  readonly included: readonly string[];
  readonly labels: readonly Label[];
  readonly anchors: readonly Anchor[];
  readonly outline: readonly Outline[];
  readonly toctrees: readonly PlacedToctree[];
}
