import { posix } from "node:path";
import { faultOf, toFinding, type Finding } from "../../findings/finding.js";
import { attempt, InputFault, type Location } from "../../text/input-fault.js";
import { LIMITS, MAX_NESTING } from "../../text/limits.js";
import { compareText } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import type { Pack } from "../../workspace/pack.js";
import type { QueryCatalog } from "../catalog.js";
import { packRootOf } from "../query.js";
import { InstructionReader, readInstructions, type Instructions, type Locator } from "./instructions.js";
import { PatternEngine } from "./pattern.js";
import { Suite, type SuiteParts } from "./suite.js";
import { findTarget } from "./targets.js";

/** Files that apply each other twice at each level would otherwise never finish. */
const MOST_INSTRUCTIONS = 10_000;

/** Follows the instructions of suites to the files, folders and other suites that they name. */
export class SuiteResolver {
  private readonly suites = new Map<string, Suite>();
  private readonly engine = new PatternEngine();
  /** The instructions that led to the file being read, outermost first. */
  private readonly chain: Location[] = [];
  private readonly sizes = new Map<SuiteParts, number>();

  constructor(private readonly catalog: QueryCatalog) {}

  suiteAt(path: string): Suite {
    return this.resolve(path, (parts) => this.addFile(parts, path));
  }

  defaultSuite(pack: Pack): Suite | undefined {
    const { manifest, manifestPath } = pack;
    if (manifest instanceof InputFault) return undefined;
    const { defaultSuite, defaultSuiteFile } = manifest.data;
    if (!defaultSuite && !defaultSuiteFile) return undefined;
    const reader = () => new InstructionReader(manifest.source, manifest);
    if (defaultSuite) {
      return this.resolve(manifestPath, (parts) =>
        this.add(parts, manifestPath, reader().read(defaultSuite, ["defaultSuite"])),
      );
    }
    // `defaultSuiteFile: x` means the same as a default suite that imports x.
    const at = manifest.source.locate(manifest.valueSpan("defaultSuiteFile")?.start ?? 0);
    const locator: Locator = { kind: "import", target: { text: String(defaultSuiteFile), at }, from: undefined };
    const suite = this.resolve(manifestPath, (parts) => this.follow(parts, manifestPath, locator));
    const imported = suite.parts.sources[0]?.target;
    return imported instanceof Suite ? imported : suite;
  }

  private resolve(path: string, fill: (parts: SuiteParts) => void): Suite {
    let suite = this.suites.get(path);
    if (!suite) {
      const parts: SuiteParts = { sources: [], filters: [], findings: new Set(), outsidePacks: new Set(), depth: 0 };
      fill(parts);
      this.suites.set(path, (suite = new Suite(path, parts, this.catalog, this.engine)));
    }
    return suite;
  }

  private addFile(parts: SuiteParts, path: string): void {
    const file = attempt(() => this.catalog.workspace.files.read(path, LIMITS.settings));
    if (file instanceof InputFault) parts.findings.add(toFinding("suite-syntax", faultOf(file, "warning")));
    else this.add(parts, path, readInstructions(file));
  }

  private add(parts: SuiteParts, holder: string, { instructions, faults }: Instructions): void {
    this.sizes.set(parts, (this.sizes.get(parts) ?? 0) + instructions.length + faults.length);
    for (const fault of faults) parts.findings.add(toFinding("suite-syntax", fault));
    for (const instruction of instructions) {
      if (instruction.kind === "description") parts.description ??= instruction.text;
      else if ("conditions" in instruction) parts.filters.push(instruction);
      else this.follow(parts, holder, instruction);
    }
  }

  private follow(parts: SuiteParts, holder: string, locator: Locator): void {
    const { workspace, packs } = this.catalog;
    const { kind, target } = locator;
    const packName = kind === "qlpack" ? target.text : locator.from;
    const own = workspace.packFor(holder);
    const pack = packName === undefined || own?.name === packName ? own : packs.find(({ name }) => name === packName);
    if (packName !== undefined && !pack) {
      parts.outsidePacks.add(packName);
      parts.lacksFilters ||= kind === "apply";
    } else if (kind === "qlpack" && pack) {
      this.enter(parts, target.at, pack.manifestPath, () =>
        this.addSource(parts, this.defaultSuite(pack) ?? pack.dir, target.at),
      );
    } else {
      const root = (packName && pack?.dir) || (packRootOf(workspace, holder) ?? posix.dirname(holder));
      const path = findTarget(workspace.files, root, locator);
      if (typeof path !== "string") parts.findings.add(toFinding("suite-reference", path));
      else if (kind === "apply") this.enter(parts, target.at, path, () => this.apply(parts, path, target.at));
      else if (kind === "import")
        this.enter(parts, target.at, path, () => this.addSource(parts, this.suiteAt(path), target.at));
      else this.addSource(parts, path, target.at);
    }
  }

  private addSource(parts: SuiteParts, target: string | Suite, at: Location): void {
    parts.sources.push({ target, at });
    if (typeof target === "string") return;
    for (const finding of target.parts.findings) parts.findings.add(finding);
    for (const name of target.parts.outsidePacks) parts.outsidePacks.add(name);
    parts.depth = Math.max(parts.depth, target.parts.depth + 1);
    parts.lacksFilters ||= target.parts.lacksFilters;
  }

  private apply(parts: SuiteParts, path: string, at: Location): void {
    if ((this.sizes.get(parts) ?? 0) <= MOST_INSTRUCTIONS) {
      // The description of an applied file says what its filters do, and not what the suite is.
      const { description } = parts;
      this.addFile(parts, path);
      parts.description = description;
    } else {
      const problem = `The suite applies more than ${count(MOST_INSTRUCTIONS, "instruction")}, which is the limit.`;
      parts.findings.add(reference(this.chain[0] ?? at, problem, "Apply each file once."));
    }
  }

  /** Runs `read` for the instruction `at`, which names the file `path`, unless that leads in a circle or too deep. */
  private enter(parts: SuiteParts, at: Location, path: string, read: () => void): void {
    this.chain.push(at);
    const start = this.chain.findIndex(({ file }) => file === path);
    if (start >= 0) {
      parts.findings.add(cycleFinding(this.chain.slice(start)));
    } else if (this.chain.length + (this.suites.get(path)?.parts.depth ?? 0) > MAX_NESTING) {
      const problem = `Suites nest more than ${MAX_NESTING} levels deep from here, which is the limit.`;
      parts.findings.add(reference(this.chain[0] ?? at, problem, "Import the innermost suites directly."));
    } else {
      read();
    }
    this.chain.pop();
  }
}

/** Starts at the same suite whichever one the cycle was entered from, so that it is one finding. */
function cycleFinding(cycle: readonly Location[]): Finding {
  const order = ({ file }: Location) => `${Number(!file.endsWith(".qls"))}${file}`;
  const first = cycle.reduce((least, next) => (compareText(order(next), order(least)) < 0 ? next : least));
  const start = cycle.indexOf(first);
  const paths = [...cycle.slice(start), ...cycle.slice(0, start + 1)].map(({ file }) => file);
  const cure = 'Remove one of these instructions. To name all queries of a pack, use "queries: .".';
  return reference(first, `The suites form a cycle: ${paths.join(" -> ")}.`, cure);
}

function reference(at: Location, problem: string, cure: string): Finding {
  return toFinding("suite-reference", { ...at, severity: "warning", problem, cure });
}
