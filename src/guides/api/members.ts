import { isTypeName, tokenize, type Token } from "../../library/reader/tokens.js";
import { MAX_NESTING } from "../../text/limits.js";

/** What a name is looked up in, as far as the text of an example tells. */
export type Owner =
  /** In prose, `either` is a name that may be a class or a module. After `import`, a name may also be a file. */
  | { readonly kind: "type" | "module" | "either" | "import"; readonly name: string }
  | { readonly kind: "result"; readonly of: Member; readonly depth: number };

/** A predicate or a type that is named after a `.` or a `::`. */
export interface Member {
  readonly owner: Owner;
  readonly name: string;
  /** The number of arguments, if it is a call and they can be counted. */
  arity?: number | undefined;
}

export interface Example {
  /** The members, by the offset of their names. */
  readonly members: Map<number, Member>;
  /** The classes that it declares, with the types that each extends. These are undefined if it leaves something out. */
  readonly classes: [name: string, supertypes: string[] | undefined][];
}

/** An open bracket. */
interface Bracket {
  readonly start: number;
  readonly call: Member | undefined;
  /** The separators directly inside it. */
  readonly marks: string[];
}

const AFTER_VARIABLE = new Set([",", ")", "|", ";", "where", "select", ""]);
const PRIMITIVE = /^(boolean|date|float|int|string|@\w+)$/;

/** Finds what each member of a QL example belongs to. The example need not be complete, so this reads tokens. */
export function readExample(code: string): Example {
  return new ExampleReader(tokenize(code), code.includes("...") || code.includes("…")).read();
}

class ExampleReader {
  private readonly example: Example = { members: new Map(), classes: [] };
  /** The type of each variable that is in scope. Fields, and `this`, outlive the predicate that uses them. */
  private readonly variables = new Map<string, Owner | undefined>();
  private readonly fields = new Map<string, Owner | undefined>();
  private readonly brackets: Bracket[] = [];
  /** For the last token of an expression or of a qualified name, what that gives. */
  private readonly values = new Map<number, Owner | undefined>();
  private readonly names = new Map<number, string | undefined>();
  private isInImport = false;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly hasGaps: boolean,
  ) {}

  read(): Example {
    this.tokens.forEach(({ text }, index) => {
      if (/^[A-Za-z]/.test(text)) this.readName(index);
      else if (text === "(" || text === "[") this.open(index);
      else if (text === ")" || text === "]") this.close(index);
      else if (text === "}") this.variables.clear();
      else if (/^[,|<]$/.test(text)) this.brackets.at(-1)?.marks.push(text);
    });
    return this.example;
  }

  private at(index: number): string {
    return this.tokens[index]?.text ?? "";
  }

  private readName(index: number): void {
    const [before, name, after] = [this.at(index - 1), this.at(index), this.at(index + 1)];
    const qualifier = this.names.get(index - 2);
    const isQualified = before === "::" || (before === "." && this.isInImport);
    this.names.set(index, isQualified ? qualifier && qualifier + before + name : name);
    const module =
      before === "::" && qualifier && ({ kind: this.isInImport ? "import" : "module", name: qualifier } as const);
    const owner = before === "." ? this.values.get(index - 2) : module;
    if (owner) this.example.members.set(this.tokens[index]?.offset ?? 0, { owner, name });
    if (before === "." || before === "::") return;

    this.isInImport = before === "import";
    if (before === "class") this.readClass(index);
    const type = this.typeEndingAt(index - 1);
    const isDeclared = (isTypeName(before) || PRIMITIVE.test(before)) && !isTypeName(name);
    if (isDeclared && after === "(") this.variables.set("result", type);
    else if (isDeclared && AFTER_VARIABLE.has(after)) (after === ";" ? this.fields : this.variables).set(name, type);
    else this.values.set(index, (this.variables.has(name) ? this.variables : this.fields).get(name));
  }

  private readClass(index: number): void {
    let head = "";
    for (let next = index + 1; /^([\w@]|,|::)/.test(this.at(next)) && this.at(next) !== "class"; next++) {
      head += ` ${this.at(next)}`;
      if (this.at(next + 1) === "{") head += " {";
    }
    const extended = /^ extends (.*?)(?: instanceof .*)? \{$/.exec(head)?.[1];
    const supertypes = this.hasGaps ? undefined : extended?.replaceAll(" ", "").split(",");
    this.example.classes.push([this.at(index), supertypes]);
    this.fields.clear();
    this.fields.set("this", { kind: "type", name: this.at(index) });
  }

  private open(index: number): void {
    // A closure, as in `getParent+()`, has a mark between its name and its arguments.
    const name = this.tokens[/^[*+]$/.test(this.at(index - 1)) ? index - 2 : index - 1];
    const call = name && this.at(index) === "(" ? this.example.members.get(name.offset) : undefined;
    this.brackets.push({ start: index, call, marks: [] });
  }

  private close(index: number): void {
    const bracket = this.brackets.pop();
    if (!bracket || this.at(index) === "]") return;
    const { start, call, marks } = bracket;
    if (call) {
      if (!this.hasGaps && !marks.includes("<")) call.arity = index === start + 1 ? 0 : marks.length + 1;
      const depth = call.owner.kind === "result" ? call.owner.depth + 1 : 0;
      if (depth < MAX_NESTING) this.values.set(index, { kind: "result", of: call, depth });
    } else if (this.at(start - 1) === ".") {
      this.values.set(index, this.typeEndingAt(index - 1));
    } else if (this.at(start - 1) === "any" && marks.length <= 1 && !marks.includes(",")) {
      let end = start + 1;
      while (this.at(end + 1) === "::") end += 2;
      this.values.set(index, this.typeEndingAt(end));
    }
  }

  private typeEndingAt(index: number): Owner | undefined {
    const name = this.names.get(index);
    return name && isTypeName(this.at(index)) ? { kind: "type", name } : undefined;
  }
}
