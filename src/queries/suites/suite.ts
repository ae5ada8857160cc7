import { posix } from "node:path";
import { faultOf, toFinding, type Finding } from "../../findings/finding.js";
import { attempt, InputFault, startOf, type Location } from "../../text/input-fault.js";
import { compareText } from "../../text/ordering.js";
import { series } from "../../text/phrasing.js";
import type { Pack } from "../../workspace/pack.js";
import { isWithin } from "../../workspace/paths.js";
import type { QueryCatalog } from "../catalog.js";
import type { Query } from "../query.js";
import { describeMatch, describeMismatch, meets, type Filter } from "./filter.js";
import type { PatternEngine } from "./pattern.js";

/** Where a suite takes queries from: a file or folder, or another suite. */
export interface Source {
  readonly target: string | Suite;
  readonly at: Location;
}

/** A suite's instructions, with each `apply` replaced by those of its file. */
export interface SuiteParts {
  description?: string;
  readonly sources: Source[];
  readonly filters: Filter[];
  /** The faults that make its list of queries wrong or incomplete, those of imported suites too. */
  readonly findings: Set<Finding>;
  /** The packs that it names and that the workspace does not have. */
  readonly outsidePacks: Set<string>;
  /** Whether it applies a file that could not be read, so that it may select fewer queries than it seems to. */
  lacksFilters?: boolean;
  /** How many levels of imports lie below it. */
  depth: number;
}

/** Whether a suite selects a query, and the instruction that decides it. */
export interface Decision {
  readonly selected: boolean;
  /** False if no instruction adds the query, so that no filter is asked. */
  readonly considered: boolean;
  /** Why, as a sentence. */
  readonly reason: string;
  readonly at: Location;
}

export class Suite {
  private readonly selections = new Map<Query, boolean>();
  private readonly reaches = new Map<string, boolean>();
  private selected: Query[] | undefined;

  constructor(
    /** Its file. For a suite that is written in a manifest, that is the manifest. */
    readonly path: string,
    readonly parts: Readonly<SuiteParts>,
    private readonly catalog: QueryCatalog,
    private readonly engine: PatternEngine,
  ) {}

  get name(): string {
    return this.path.endsWith(".qls") ? posix.basename(this.path, ".qls") : "default";
  }

  get description(): string | undefined {
    return this.parts.description;
  }

  get pack(): Pack | undefined {
    return this.catalog.workspace.packFor(this.path);
  }

  /** Whether it runs when a user names its pack. */
  get isDefault(): boolean {
    return this.pack !== undefined && this.catalog.defaultSuite(this.pack) === this;
  }

  /** Whether `selects` can be trusted for the workspace's queries. An outside pack only adds queries of its own. */
  get isReliable(): boolean {
    return this.parts.findings.size === 0 && !this.parts.lacksFilters;
  }

  /** The workspace's queries that it selects, in the order of their paths. */
  queries(): readonly Query[] {
    const paths = () => new Set(this.parts.sources.flatMap(({ target }) => this.pathsIn(target)));
    return (this.selected ??= [...paths()]
      .sort(compareText)
      .map((path) => this.catalog.query(path))
      .filter((query) => this.selects(query)));
  }

  /** Whether the query at `path` is in a file or folder that the suite, or one that it imports, takes queries from. */
  considers(path: string): boolean {
    let isReached = this.reaches.get(path);
    if (isReached === undefined) {
      isReached = this.parts.sources.some(({ target }) =>
        typeof target === "string" ? isWithin(path, target) : target.considers(path),
      );
      this.reaches.set(path, isReached);
    }
    return isReached;
  }

  /** This reads no other query, and lists no folder. */
  selects(query: Query): boolean {
    if (!this.considers(query.path)) return false;
    let isSelected = this.selections.get(query);
    if (isSelected === undefined) {
      isSelected = this.sourceOf(query) !== undefined && this.passesFilters(query);
      this.selections.set(query, isSelected);
    }
    return isSelected;
  }

  decide(query: Query): Decision {
    const source = this.sourceOf(query);
    if (!source) {
      const imported = this.parts.sources.find(({ target }) => target instanceof Suite && target.considers(query.path));
      if (imported?.target instanceof Suite) return imported.target.decide(query);
      const reason = "No instruction adds its file or folder.";
      return { selected: false, considered: false, reason, at: this.parts.sources[0]?.at ?? startOf(this.path) };
    }
    const selected = this.selects(query);
    const filter = this.decidingFilter(query);
    if (filter) {
      const matches = filter.conditions.map((condition) => describeMatch(query, condition, this.engine));
      const reason = `This ${filter.kind} matches ${matches.length > 0 ? `it: ${series(matches, "and")}` : "every query"}.`;
      return { selected, considered: true, reason, at: filter.at };
    }
    if (!selected) return { selected, considered: true, ...this.nearestInclude(query) };
    if (source.target instanceof Suite) return source.target.decide(query);
    return { selected, considered: true, reason: "This instruction adds it, and no filter removes it.", at: source.at };
  }

  private pathsIn(target: string | Suite): readonly string[] {
    if (target instanceof Suite) return target.queries().map(({ path }) => path);
    const { workspace } = this.catalog;
    if (workspace.files.kind(target) === "file") return [target];
    return workspace.list(target).filter((path) => path.endsWith(".ql"));
  }

  private sourceOf(query: Query): Source | undefined {
    return this.parts.sources.find(({ target }) =>
      target instanceof Suite ? target.selects(query) : isWithin(query.path, target),
    );
  }

  /** The last filter that matches decides. If none does, a query is in unless the first filter is an `include`. */
  private passesFilters(query: Query): boolean {
    const filter = this.decidingFilter(query);
    return filter ? filter.kind === "include" : this.parts.filters[0]?.kind !== "include";
  }

  private decidingFilter(query: Query): Filter | undefined {
    return this.parts.filters.findLast((filter) => filter.conditions.every((each) => this.meets(query, each)));
  }

  /** The `include` that a query comes closest to matching shows its author what to change. */
  private nearestInclude(query: Query): Pick<Decision, "reason" | "at"> {
    const [nearest] = this.parts.filters
      .filter(({ kind }) => kind === "include")
      .map(({ conditions }) => ({
        total: conditions.length,
        unmet: conditions.filter((each) => !this.meets(query, each)),
      }))
      .sort((left, right) => left.unmet.length / left.total - right.unmet.length / right.total);
    const unmet = nearest?.unmet ?? [];
    const clauses = attempt(() => unmet.map((condition) => describeMismatch(query, condition, this.engine)));
    const detail = clauses instanceof InputFault ? "" : ` This one comes closest, but ${clauses.join("; and ")}.`;
    return { reason: `No include matches it.${detail}`, at: unmet[0]?.at ?? startOf(this.path) };
  }

  private meets(query: Query, condition: Filter["conditions"][number]): boolean {
    const result = attempt(() => meets(query, condition, this.engine));
    if (!(result instanceof InputFault)) return result;
    if (this.isReliable) this.parts.findings.add(toFinding("suite-syntax", faultOf(result, "warning")));
    return false;
  }
}
