import { fileImportedAs, reachOf } from "../libraries.js";
import { isTypeName } from "../reader/tokens.js";
import type { Reference, Scope } from "./reference.js";
import type { QlSymbol } from "./symbols.js";

const FILE = /^[\w./-]+\.qll$/;
const IMPORTED = /^(?:import )?((?:\w+\.)+[A-Z]\w*)$/;
const NAME = /^((?:[A-Z]\w*(?:::|\.))*)(\w+)([*+]?\([^()]*\)|\/\d+)?$/;

/** The declaration, or the path of the file, that a code span in prose names. */
export function namedByCode(code: string, from: Scope, reference: Reference): QlSymbol | string | undefined {
  if (FILE.test(code)) return onlyFile(code, from);
  const [, owners = "", name, call] = NAME.exec(code) ?? [];
  if (name === undefined) {
    const imported = IMPORTED.exec(code)?.[1];
    return imported && fileImportedAs(imported, reachOf(from.libraries));
  }

  const names = [...owners.split(/::|\./).slice(0, -1), name];
  if (isTypeName(name)) {
    const type = reference.resolve(names, ["type", "module"], from);
    return type && names.length === 1 && type.module !== from.module && isGeneric(type.parent) ? undefined : type;
  }
  // A plain word, such as `name` or `source`, is seldom the predicate that happens to be called so.
  const isPlainWord = owners === "" && call === undefined && !/[A-Z]/.test(name);
  return isPlainWord ? undefined : reference.resolve(names, ["predicate"], from);
}

/** A signature or a parameterized module calls its types `T` or `Node`, and prose elsewhere means others by those. */
function isGeneric(symbol: QlSymbol | undefined): boolean {
  if (!symbol) return false;
  const { annotations, parameters } = symbol.declaration;
  return annotations.includes("signature") || parameters.length > 0 || isGeneric(symbol.parent);
}

function onlyFile(ending: string, { libraries }: Scope): string | undefined {
  const all = reachOf(libraries).flatMap((library) => [...library.files]);
  const files = all.filter((file) => file === ending || file.endsWith(`/${ending}`));
  return files.length === 1 ? files[0] : undefined;
}
