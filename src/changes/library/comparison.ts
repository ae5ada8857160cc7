import type { Library, QlSymbol } from "../../library/index.js";
import type { ApiChange } from "../api-change.js";
import { idOf, isMarkedInternal } from "./identity.js";

/** What one public name means at the two revisions. */
export interface Pair {
  readonly before: QlSymbol;
  readonly after: QlSymbol;
  /** The name as users write it. It is empty for a file. */
  readonly name: string;
  /** How many aliases and supertypes lie between the name and the declaration. The nearest name is the one reported. */
  readonly distance: number;
}

/** A change, with the declaration that it is about. */
export interface DeclarationChange extends ApiChange {
  readonly symbol: QlSymbol;
}

type Report = Pick<ApiChange, "change" | "name"> &
  Partial<ApiChange> &
  Pick<Pair, "distance"> & { readonly key?: string };

const CATEGORIES = {
  removed: "breaking",
  deprecated: "deprecated",
  added: "feature",
  changed: "minorAnalysis",
} as const;

/** The state of comparing two revisions of a library: the pairs that wait, and the changes found so far. */
export class Comparison {
  /** The declarations of the newer revision that users could already name, perhaps in another place. */
  readonly known = new Set<string>();
  private readonly waiting: Pair[][] = [];
  private readonly seen = new Set<string>();
  private readonly found = new Map<string, { change: DeclarationChange; distance: number }>();

  constructor(
    readonly before: Library,
    readonly after: Library,
  ) {}

  get changes(): DeclarationChange[] {
    return [...this.found.values()].map(({ change }) => change);
  }

  /** Queues a pair of modules or classes whose contents must be compared. */
  add(pair: Pair): void {
    (this.waiting[pair.distance] ??= []).push(pair);
  }

  /** Each pair that was queued, nearest first and once, including those that are queued meanwhile. */
  *pairs(): Generator<Pair> {
    for (let distance = 0; distance < this.waiting.length; distance++) {
      for (const pair of this.waiting[distance] ?? []) {
        const key = `${idOf(pair.before)}\n${idOf(pair.after)}`;
        if (this.seen.has(key)) continue;
        this.seen.add(key);
        yield pair;
      }
    }
  }

  /** Records a change once for each `key`, which is by default the declaration, however many names reach it. */
  report(symbol: QlSymbol, { distance, key = idOf(symbol), ...report }: Report): void {
    const id = `${report.change} ${key}`;
    if ((this.found.get(id)?.distance ?? Infinity) <= distance) return;
    const { file, line } = symbol.location;
    const change: DeclarationChange = {
      pack: this.after.pack.name,
      subject: subjectOf(symbol),
      file,
      line,
      category: CATEGORIES[report.change],
      ...(report.change === "removed" && { wasDeprecated: symbol.isDeprecated }),
      ...(isMarkedInternal(symbol) && { isInternal: true }),
      ...report,
      symbol,
    };
    this.found.set(id, { change, distance });
  }
}

function subjectOf({ kind, parent }: QlSymbol): ApiChange["subject"] {
  if (!parent) return "file";
  return kind === "module" || kind === "class" || kind === "newtype" || kind === "branch" ? kind : "predicate";
}
