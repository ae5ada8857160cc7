import { targetOf } from "../resolver/resolve.js";
import { isSymbol, withMembers, type QlSymbol } from "../resolver/symbol.js";
import { Entry, isShown } from "./entry.js";
import type { Outline } from "./outline.js";
import { signatureOf } from "./signature.js";

/**
 * The types that public signatures name and that cannot be imported, such as private supertypes. Their members can be
 * called, so each is described once, with the first file that needs it.
 */
export class SupportingTypes {
  private readonly byOrigin = new Map<QlSymbol, Entry>();
  private readonly byFile = new Map<Entry, Entry[]>();

  constructor(outline: Outline, hasPlace: (symbol: QlSymbol) => boolean) {
    const queue = withMembers([...outline.files.values()]);
    for (const entry of queue) {
      for (const named of typesNamedBy(entry)) {
        const type = targetOf(named);
        if (!isSymbol(type) || type.kind === "parameter" || hasPlace(named)) continue;
        if (!this.byOrigin.has(type.origin) && outline.canMove(type)) withMembers([this.add(type, entry.file)], queue);
      }
    }
  }

  entryOf({ origin }: QlSymbol): Entry | undefined {
    return this.byOrigin.get(origin);
  }

  of(file: Entry): readonly Entry[] {
    return this.byFile.get(file) ?? [];
  }

  private add(type: QlSymbol, file: Entry): Entry {
    const siblings = this.byFile.get(file) ?? [];
    const entry = new Entry(type, file);
    entry.isSupporting = true;
    // Types from several files can have the same name.
    const namesakes = siblings.filter(({ symbol }) => symbol.name === type.name).length;
    entry.anchor = `${type.kind}-internal${namesakes > 0 ? namesakes + 1 : ""}-${type.name}`;
    if (hasSignature(entry)) entry.members.push(...type.members.filter(isShown).map((each) => new Entry(each, entry)));
    for (const each of [entry, ...entry.members]) this.byOrigin.set(each.symbol.origin, each);
    siblings.push(entry);
    this.byFile.set(file, siblings);
    return entry;
  }
}

/** How a newtype, a branch or a union is built is of no use to someone who cannot import it. */
export function hasSignature({ isSupporting, symbol: { kind, declaration } }: Entry): boolean {
  return !isSupporting || (kind !== "newtype" && kind !== "branch" && declaration.aliasOf.length === 0);
}

function typesNamedBy(entry: Entry): QlSymbol[] {
  if (!entry.parent || !hasSignature(entry)) return [];
  const parts = [entry.symbol, entry.target].filter(isSymbol).flatMap((symbol) => signatureOf(symbol, Infinity));
  return parts.flatMap(({ role, target }) => (role === "type" && isSymbol(target) ? target : []));
}
