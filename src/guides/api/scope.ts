import {
  BUILT_IN_NAMES,
  declarationsNamed,
  entryModulesOf,
  findExport,
  findMember,
  importsOf,
  isSymbol,
  queryModule,
  reachOf,
  resolveName,
  resultTypeOf,
  targetOf,
  type Library,
  type QlSymbol,
  type Resolution,
} from "../../library/index.js";
import { isTypeName } from "../../library/reader/tokens.js";
import type { Member, Owner } from "./members.js";
import type { GuideCode } from "./uses.js";

/** What the names in a guide's examples mean. Examples leave imports out, so a name can have several meanings. */
export class GuideScope {
  private readonly meanings = new Map<Owner | string, Resolution[]>();
  private knownScopes: QlSymbol[] | undefined;

  constructor(
    private readonly libraries: readonly Library[],
    private readonly code: GuideCode,
  ) {}

  /** The classes or modules that a member is looked up in, if it is certain that none of them has it. */
  ownersWithout(member: Member): QlSymbol[] | undefined {
    const found = BUILT_IN_NAMES.has(member.name) ? [] : this.lookUp(member);
    if (found.length === 0 || found.some((each) => each !== "absent")) return undefined;
    return this.resolve(member.owner).filter(isSymbol);
  }

  private lookUp({ owner, name, arity }: Member): Resolution[] {
    if (this.code.declared.has(name)) return ["unknown"];
    return this.resolve(owner).flatMap((each): Resolution | Resolution[] => {
      if (!isSymbol(each)) return each === "built-in" ? "absent" : "unknown";
      if (each.kind !== "module")
        return each.kind === "class" && !isTypeName(name) ? findMember(each, name, arity) : "unknown";
      if (!isTypeName(name)) return findExport(each, name, "predicate", arity);
      return [findExport(each, name, "type"), findExport(each, name, "module")];
    });
  }

  private resolve(owner: Owner): Resolution[] {
    if (owner.kind === "either") return [...this.named(owner.name, "type"), ...this.named(owner.name, "module")];
    if (owner.kind === "import") return orUnknown(this.importedBy(owner.name));
    if (owner.kind !== "result") return orUnknown(this.named(owner.name, owner.kind));
    return this.once(owner, () => {
      const calls = this.lookUp(owner.of).filter((each) => each !== "absent");
      const types = calls.map((call) => (isSymbol(call) && resultTypeOf(call)) || "unknown");
      // The members of a string or a number are not told apart from QL's other built-in names.
      return orUnknown(types.map((type) => (isSymbol(type) ? type : "unknown")));
    });
  }

  /** An import names a file, or a module that another import brought in. */
  private importedBy(name: string): Resolution[] {
    const file = importsOf(queryModule(this.libraries, `import ${name}`))[0]?.target;
    const modules = name.includes(".") ? [] : this.scopes.map((scope) => resolveName(name, "module", scope));
    return [...(file ? [file] : []), ...modules].filter(isSymbol).map(targetOf);
  }

  private named(name: string, namespace: "type" | "module"): Resolution[] {
    return this.once(`${namespace} ${name}`, () => {
      if (name.startsWith("@") || name === "string" || name === "int") return ["built-in"];
      const inLibraries = this.inLibraries(name, namespace);
      if (!this.code.declared.has(name.split("::")[0] ?? name)) return inLibraries;
      // A guide may declare a class of its own, or quote one of the library.
      const own = namespace === "type" ? this.code.classes.filter(([each]) => each === name) : [];
      const inherited = own.flatMap(
        ([, supertypes]) => supertypes?.flatMap((each) => orUnknown(this.named(each, "type"))) ?? ["unknown" as const],
      );
      return [...orUnknown(inherited), ...inLibraries];
    });
  }

  /** What the guide's imports and the entry modules give, or else every public declaration with that name. */
  private inLibraries(name: string, namespace: "type" | "module"): Resolution[] {
    const imported = this.scopes.map((scope) => resolveName(name, namespace, scope)).filter(isSymbol);
    // The name may also come from an import that the reader is meant to write.
    const isSettled = imported.length > 0 || !this.isComplete || this.hasUnknownImport;
    if (isSettled) return [...new Set(imported.map(targetOf))];
    const [first = "", ...rest] = name.split("::");
    const namespaceAt = (index: number) => (index === rest.length ? namespace : "module");
    const starts = declarationsNamed(first, reachOf(this.libraries)).filter(
      ({ kind, isPublic }) => isPublic && (kind === "module") === (namespaceAt(0) === "module"),
    );
    const step = (modules: QlSymbol[], part: string, index: number) =>
      modules.map((module) => findExport(module, part, namespaceAt(index + 1))).filter(isSymbol);
    return [...new Set(rest.reduce(step, starts).map(targetOf))];
  }

  /** With a dependency missing, a name that the guide does not import may well be declared there. */
  private get isComplete(): boolean {
    return this.libraries.every((library) => library.isComplete);
  }

  private get hasUnknownImport(): boolean {
    return this.code.imports.some((name) => this.once(`import ${name}`, () => this.importedBy(name)).length === 0);
  }

  private get scopes(): QlSymbol[] {
    return (this.knownScopes ??= [
      ...this.code.imports.map((name) => queryModule(this.libraries, `import ${name}`)),
      ...(this.isComplete ? this.libraries.flatMap(entryModulesOf) : []),
    ]);
  }

  /** While a meaning is worked out, it counts as unknown, so classes that extend each other end the search. */
  private once(key: Owner | string, compute: () => Resolution[]): Resolution[] {
    let meaning = this.meanings.get(key);
    if (!meaning) {
      this.meanings.set(key, ["unknown"]);
      this.meanings.set(key, (meaning = compute()));
    }
    return meaning;
  }
}

function orUnknown(meanings: Resolution[]): Resolution[] {
  return meanings.length > 0 ? meanings : ["unknown"];
}
