import { faultOf, type Fault } from "../../findings/finding.js";
import { attempt, InputFault, type Location } from "../../text/input-fault.js";
import { nearest } from "../../text/nearest.js";
import { quote, series } from "../../text/phrasing.js";
import { oncePerSource, type SourceFile } from "../../text/source-file.js";
import { isMapping, readYamlList, type YamlList } from "../../text/yaml.js";
import { patternOf, type Condition, type Filter, type Value } from "./filter.js";
import { isValidPattern } from "./pattern.js";

/** An instruction that names a file, a folder or a pack. */
export interface Locator {
  readonly kind: "query" | "queries" | "qlpack" | "import" | "apply";
  readonly target: Value;
  /** The pack that the target is in, if that is not the suite's own. */
  readonly from: string | undefined;
}

export type Instruction = Locator | Filter | { readonly kind: "description"; readonly text: string };

export interface Instructions {
  /** What could be read. An instruction with a fault is left out. */
  readonly instructions: readonly Instruction[];
  readonly faults: readonly Fault[];
}

type KeyPath = readonly (string | number)[];
type Spans = Pick<YamlList, "valueSpan" | "keySpan">;

const LOCATORS = ["query", "queries", "qlpack", "import", "apply"] as const;
const ACTIONS = [...LOCATORS, "include", "exclude"] as const;
const KEYS = [...ACTIONS, "description", "from", "version"];

/** The instructions of a `.qls` file, or of a file that a suite applies. */
export const readInstructions = oncePerSource((file): Instructions => {
  const yaml = attempt(() => readYamlList(file));
  if (yaml instanceof InputFault) return { instructions: [], faults: [faultOf(yaml, "warning")] };
  return new InstructionReader(file, yaml).read(yaml.data, []);
});

/** Checks the shape of instructions that were read from YAML. A manifest can hold them too, as `defaultSuite`. */
export class InstructionReader {
  private readonly faults: Fault[] = [];

  constructor(
    private readonly file: SourceFile,
    private readonly yaml: Spans,
  ) {}

  read(data: unknown, path: KeyPath): Instructions {
    const instructions = itemsOf(data, path).flatMap(([item, at]) => this.instruction(item, at));
    return { instructions, faults: this.faults };
  }

  private instruction(item: unknown, path: KeyPath): Instruction[] {
    if (!isMapping(item)) {
      const cure = 'Write an instruction as "- key: value", with a space after the colon.';
      return this.fault(this.valueAt(path), "This is not an instruction.", cure);
    }
    const keys = Object.keys(item);
    const keyAt = (key: string) => this.keyAt([...path, key]);
    const [kind, second] = ACTIONS.filter((each) => each in item).sort((a, b) => keys.indexOf(a) - keys.indexOf(b));
    const isFilter = kind === "include" || kind === "exclude";
    const unknown = keys.find((key) => !KEYS.includes(key));
    if (unknown !== undefined) {
      const meant = nearest(unknown, KEYS);
      const choose = meant ? `Did you mean "${meant}"?` : `Use ${series([...ACTIONS, "description"], "or")}.`;
      const cure = isFilter && !meant ? `Indent it below "${kind}" to make it a condition.` : choose;
      return this.fault(keyAt(unknown), `${quote(unknown)} is not an instruction of a suite.`, cure);
    }
    if (second) {
      return this.fault(
        keyAt(second),
        `"${kind}" and "${second}" are in one instruction.`,
        `Put "- " before "${second}".`,
      );
    }
    const stray = ["from", "version"].find((key) => key in item && (!kind || isFilter));
    if (stray) {
      const cure = 'Put it below an instruction such as "queries" or "import", with no "-" before it.';
      return this.fault(keyAt(stray), `"${stray}" does not belong here.`, cure);
    }

    const faultsBefore = this.faults.length;
    const single = (key: string) => (key in item ? this.value(item[key], [...path, key], key)[0] : undefined);
    const [description, from] = ["description", "from", "version"].map(single);
    const found: Instruction[] = description ? [{ kind: "description", text: description.text }] : [];
    if (isFilter) {
      found.push({ kind, at: keyAt(kind), conditions: this.conditions(item[kind], [...path, kind], kind) });
    } else if (kind) {
      const read = kind === "query" || kind === "queries" ? this.values : this.value;
      const targets = read.call(this, item[kind], [...path, kind], kind);
      found.push(...targets.map((target) => ({ kind, target, from: from?.text })));
    }
    return this.faults.length === faultsBefore ? found : [];
  }

  private conditions(block: unknown, path: KeyPath, kind: string): Condition[] {
    if (!isMapping(block)) {
      const cure = 'Indent lines such as "precision: high" below it, with no "-" before them.';
      return this.fault(this.keyAt(path), `"${kind}" needs a mapping of conditions.`, cure);
    }
    return Object.entries(block).map(([key, data]) => {
      const values = this.values(data, [...path, key], key);
      for (const value of values) {
        const pattern = patternOf(value);
        if (pattern === undefined || isValidPattern(pattern)) continue;
        const cure = 'Check its brackets, and put "\\" before a special character that is meant as text.';
        this.fault(value.at, `${quote(value.text)} is not a regular expression that qlpress can read.`, cure);
      }
      return { key, at: this.keyAt([...path, key]), values };
    });
  }

  private values(data: unknown, path: KeyPath, key: string): Value[] {
    return itemsOf(data, path).flatMap(([item, at]) => this.value(item, at, key));
  }

  private value(data: unknown, path: KeyPath, key: string): Value[] {
    const at = this.valueAt(path);
    if (typeof data === "string") return [{ text: data, at }];
    if (data === null) return this.fault(at, `${quote(key)} has no value.`, "Give it one, or remove it.");
    if (typeof data === "object") {
      const problem = `${quote(key)} has a ${Array.isArray(data) ? "list" : "mapping"} where text is needed.`;
      return this.fault(at, problem, 'Check the indentation, and put text that holds ": " in quotes.');
    }
    // YAML reads 7.0 as the number 7, but metadata is compared as text.
    const span = this.yaml.valueSpan(...path);
    return [{ text: span ? this.file.text.slice(span.start, span.end) : String(data), at }];
  }

  private keyAt(path: KeyPath): Location {
    const span = this.yaml.keySpan(...path);
    return span ? this.file.locate(span.start) : this.valueAt(path);
  }

  /** What an alias repeats has no place of its own, so that of the alias is used. */
  private valueAt(path: KeyPath): Location {
    const span = this.yaml.valueSpan(...path);
    return span || path.length === 0 ? this.file.locate(span?.start ?? 0) : this.valueAt(path.slice(0, -1));
  }

  private fault(at: Location, problem: string, cure: string): never[] {
    this.faults.push({ ...at, severity: "warning", problem, cure });
    return [];
  }
}

/** The items of a list, or a single value as the only item, each with its path. */
function itemsOf(data: unknown, path: KeyPath): [unknown, KeyPath][] {
  return Array.isArray(data) ? data.map((item: unknown, index) => [item, [...path, index]]) : [[data, path]];
}
