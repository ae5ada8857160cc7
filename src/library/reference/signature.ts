import { isNamedImport, referenceText, type Reference } from "../reader/declarations.js";
import { definitionOf, lookUp } from "../resolver/lookup.js";
import { MODULES } from "../resolver/modules.js";
import { namespaceOf, resolve } from "../resolver/resolve.js";
import { isSymbol, type Namespace, type QlSymbol, type Resolution, type Use } from "../resolver/symbol.js";

/** A piece of a declaration's head, as it is shown. */
export interface SignaturePart {
  readonly text: string;
  /** A `qualifier` is a module before `::`, and `name` is the name that is being declared. */
  readonly role?: "keyword" | "name" | "qualifier" | Namespace;
  /** What a use of a type, module or predicate means. */
  readonly target?: Resolution;
}

/** These steer the evaluator, and change nothing for a caller. */
const EVALUATION_HINT = /^(?:cached|language|overlay|pragma|transient)\b/;
const LONGEST_LINE = 80;

const keyword = (text: string): SignaturePart => ({ text, role: "keyword" });
const SPACE = { text: " " };
const COMMA = [{ text: ", " }];

/** A declaration's annotations and head, with a line for each parameter if one line is too long. */
export function signatureOf(symbol: QlSymbol, longestLine = LONGEST_LINE): SignaturePart[] {
  const annotations = annotationsOf(symbol).flatMap((annotation) => [
    keyword(annotation.replaceAll(",", ", ")),
    annotation.endsWith("]") && longestLine < Infinity ? { text: "\n" } : SPACE,
  ]);
  const oneLine = headOf(symbol, false);
  const length = oneLine.reduce((sum, { text }) => sum + text.length, 0);
  return [...annotations, ...(length > longestLine ? headOf(symbol, true) : oneLine)];
}

/** A signature on one line. */
export function signatureText(symbol: QlSymbol): string {
  return textOf(signatureOf(symbol, Infinity));
}

export function textOf(parts: readonly SignaturePart[]): string {
  return parts.map(({ text }) => text).join("");
}

/** The annotations that matter to a caller. */
export function annotationsOf({ declaration }: QlSymbol): string[] {
  return declaration.annotations.filter((annotation) => !EVALUATION_HINT.test(annotation));
}

function headOf(symbol: QlSymbol, isBroken: boolean): SignaturePart[] {
  const { kind, declaration } = symbol;
  const { result, aliasOf, parameters } = declaration;
  const name: SignaturePart = { text: symbol.name, role: "name" };
  const use = (reference: Reference) => referenceParts(reference, namespaceOf(symbol), symbol);
  if (isNamedImport(declaration)) {
    return [keyword("import"), SPACE, ...aliasOf.flatMap(use), SPACE, keyword("as"), SPACE, name];
  }

  const clause = (word: string, references: readonly Reference[]) =>
    references.length === 0 ? [] : [SPACE, keyword(word), SPACE, ...joined(references.map(use), COMMA)];
  const list = (open: string, close: string) => {
    const items = parameters.map(({ type, name }, index) => {
      const parameter = symbol.parameters[index];
      const parts = referenceParts(type, parameter ? namespaceOf(parameter) : "type", parameter ?? symbol);
      return [...parts, { text: ` ${name}` }];
    });
    if (!isBroken || items.length === 0) return [{ text: open }, ...joined(items, COMMA), { text: close }];
    return [{ text: open }, { text: "\n  " }, ...joined(items, [{ text: ",\n  " }]), { text: `\n${close}` }];
  };
  const isConstructor = kind === "branch" || kind === "characteristic";
  const isCalled = isConstructor || (kind === "predicate" && aliasOf.length === 0);
  return [
    ...(isConstructor ? [] : [...(result ? referenceParts(result, "type", symbol) : [keyword(kind)]), SPACE]),
    name,
    ...(isCalled ? list("(", ")") : parameters.length > 0 ? list("<", ">") : []),
    ...clause(kind === "module" ? "implements" : "extends", declaration.extends),
    ...clause("instanceof", declaration.instanceOf),
    ...(aliasOf.length > 0 ? [{ text: " = " }, ...joined(aliasOf.map(use), [SPACE, keyword("or"), SPACE])] : []),
  ];
}

/** A reference as it is shown. A parameter of an instantiated module reads as its argument. */
export function referenceParts(reference: Reference, namespace: Namespace, scope: QlSymbol): SignaturePart[] {
  const { qualifier, name, args, arity } = reference;
  const named = lookUp(reference, namespace, scope, MODULES);
  const argument = argumentFor(named, namespace);
  if (argument) {
    return [{ text: referenceText(argument.reference), role: namespace, target: resolve(reference, namespace, scope) }];
  }

  const before = qualifier ? referenceParts(qualifier, "module", scope) : [];
  const argumentParts = args.map((each, index) => {
    const parameter = isSymbol(named) ? named.parameters[index] : undefined;
    return referenceParts(each, parameter ? namespaceOf(parameter) : guessNamespace(each, scope), scope);
  });
  return [
    ...before.map((part, index) => (part.target && index === before.length - 1 ? asQualifier(part) : part)),
    ...(qualifier ? [{ text: "::" }] : []),
    { text: name, role: namespace, target: named },
    ...(args.length > 0 ? [{ text: "<" }, ...joined(argumentParts, COMMA), { text: ">" }] : []),
    ...(arity === undefined ? [] : [{ text: `/${arity}` }]),
  ];
}

function asQualifier(part: SignaturePart): SignaturePart {
  return { ...part, role: "qualifier" };
}

/** An argument can be a parameter of an outer module in turn. */
function argumentFor(named: Resolution, namespace: Namespace): Use | undefined {
  let argument: Use | undefined;
  for (let current = named; isSymbol(current) && current.kind === "parameter";) {
    const next = definitionOf(current);
    if (!next) break;
    argument = next;
    current = lookUp(next.reference, namespace, next.scope, MODULES);
  }
  return argument;
}

/** For an argument of a module that is built in or unknown. */
function guessNamespace(reference: Reference, scope: QlSymbol): Namespace {
  if (reference.arity !== undefined) return "predicate";
  return isSymbol(lookUp(reference, "module", scope, MODULES)) && !isSymbol(lookUp(reference, "type", scope, MODULES))
    ? "module"
    : "type";
}

function joined(items: readonly SignaturePart[][], separator: readonly SignaturePart[]): SignaturePart[] {
  return items.flatMap((item, index) => (index === 0 ? item : [...separator, ...item]));
}
