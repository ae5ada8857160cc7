import path from "node:path";
import { compareText } from "../../text/ordering.js";
import { importNameOf, type Library } from "../libraries.js";
import { referenceText } from "../reader/declarations.js";
import { PUBLIC_API } from "../reference/library-reference.js";
import { replacementOf } from "../reference/replacement.js";
import { signatureText } from "../reference/signature.js";
import { ancestorsOf, basesOf, documenting, membersOf, supertypesOf } from "../resolver/inheritance.js";
import { exportsOf, targetOf } from "../resolver/resolve.js";
import { isSymbol, type QlSymbol } from "../resolver/symbol.js";
import type { Match } from "./find-name.js";
import type { LibraryMember, LibraryName, Position, RelatedType } from "./result.js";

type Description = Omit<LibraryName, "name" | "found" | "others" | "nearest">;

export function positionOf({ file, location }: QlSymbol): Position {
  const { isOnSearchPath, workspace } = file.library;
  return { file: isOnSearchPath ? path.join(workspace.root, file.path) : file.path, line: location.line };
}

/** Describes declarations to a user of one library. */
export class Describer {
  constructor(private readonly library: Library) {}

  describe({ symbol, name, import: module }: Match): Description {
    const replacement = replacementOf(symbol);
    const { members, isComplete } = this.members(symbol);
    return {
      complete: isComplete,
      kind: symbol.kind,
      qualifiedName: name,
      import: module ?? null,
      ...positionOf(symbol),
      signature: symbol.parent ? signatureText(symbol) : `import ${name}`,
      doc: documenting(symbol)?.doc ?? null,
      deprecated: symbol.isDeprecated,
      replacement: replacement ? this.nameOf(replacement) : null,
      supertypes: this.supertypes(symbol),
      subtypes: this.subtypes(symbol),
      members,
    };
  }

  /** The name that a user writes for a declaration, if there is one. */
  private nameOf(symbol: QlSymbol): string {
    if (!symbol.parent) return importNameOf(symbol.file.path, symbol.file.library.pack);
    return PUBLIC_API.publicEntryOf(symbol, this.library)?.name || symbol.qualifiedName;
  }

  private members(symbol: QlSymbol): { members: LibraryMember[]; isComplete: boolean } {
    const describe = (member: QlSymbol, deprecated: boolean): LibraryMember => ({
      name: member.name,
      kind: member.kind,
      arity: member.arity,
      ...positionOf(member),
      signature: signatureText(member),
      from: this.nameOf(member.parent ?? member),
      doc: documenting(member)?.doc ?? null,
      deprecated,
    });
    if (symbol.kind === "module") {
      const { exports, isComplete } = exportsOf(symbol);
      return { members: exports.map((each) => describe(each.symbol, each.isDeprecated)), isComplete };
    }
    const { members, isComplete } =
      symbol.kind === "class" ? membersOf(symbol) : { members: symbol.members, isComplete: true };
    return { members: members.map((member) => describe(member, member.isDeprecated)), isComplete };
  }

  private supertypes(symbol: QlSymbol): RelatedType[] {
    const direct = supertypesOf(symbol).map(({ reference, relation, target }): RelatedType => {
      if (!isSymbol(target)) return { name: referenceText(reference), relation, direct: true };
      return { name: this.nameOf(target), relation, direct: true, ...positionOf(target) };
    });
    const bases = basesOf(symbol);
    const further = ancestorsOf(symbol).types.filter((type) => !bases.includes(type));
    const related = (type: QlSymbol): RelatedType => ({
      name: this.nameOf(type),
      relation: "extends",
      direct: false,
      ...positionOf(type),
    });
    return [...direct, ...further.map(related)];
  }

  private subtypes(symbol: QlSymbol): RelatedType[] {
    const type = targetOf(symbol);
    if (!isSymbol(type) || type.kind === "module" || type.kind === "predicate") return [];
    const direct = new Set(PUBLIC_API.subtypesOf(type, this.library));
    const all = new Set(direct);
    for (const entry of all) for (const next of PUBLIC_API.subtypesOf(entry.symbol, this.library)) all.add(next);
    const related = [...all].map((entry): RelatedType => {
      const inherits = ancestorsOf(entry.symbol).types.some(({ origin }) => origin === type.origin);
      const relation = inherits ? "extends" : "instanceof";
      return { name: entry.name, relation, direct: direct.has(entry), ...positionOf(entry.symbol) };
    });
    return related.sort(
      (left, right) => Number(right.direct) - Number(left.direct) || compareText(left.name, right.name),
    );
  }
}
