import { distance } from "fastest-levenshtein";
import { visit } from "unist-util-visit";
import { declarationsNamed, declarationsOf, libraryOf, reachOf, type Library } from "../library/index.js";
import { readWrittenName, select } from "../library/reference/code-span.js";
import type { Note } from "../notes/index.js";
import { queryCatalog } from "../queries/index.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { isDataExtension, type Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Branch } from "./branch.js";
import type { Misspelling } from "./rules/note-unknown-name.js";

const QUERY_ID = /^[a-z][\w-]*(\/[\w-]+)*\/[a-z][\w-]*$/;
/** A plain word, or two with a dot, is more often a name of the analyzed language. */
const LOOKS_LIKE_QL = /[a-z][A-Z]|::|\/\d/;
const API_CATEGORIES = ["breaking", "deprecated", "feature"];

/** The code spans of a note that are near misses of a QL name or a query id. */
export async function misspellingsIn(branch: Branch, note: Note): Promise<Misspelling[]> {
  const { source, tree } = note;
  if (source instanceof InputFault || !tree || tree instanceof InputFault) return [];
  const spans: { written: string; offset: number }[] = [];
  visit(
    tree,
    "inlineCode",
    ({ value, position }) => void spans.push({ written: value.trim(), offset: position?.start.offset ?? 0 }),
  );

  const found: Misspelling[] = [];
  for (const { written, offset } of spans) {
    const isQuery = QUERY_ID.test(written);
    const meant = isQuery ? await meantQuery(branch, note, written) : await meantName(branch, note, written);
    if (meant !== undefined) found.push({ ...source.locate(offset), written, meant, isQuery });
  }
  return found;
}

async function meantQuery(
  { before, after, changes }: Branch,
  note: Note,
  written: string,
): Promise<string | undefined> {
  if (changes.some(({ name }) => name === written)) return undefined;
  const idsIn = async (workspace: Workspace, folder: string): Promise<string[]> =>
    (await queryCatalog(workspace)).queries(folder).flatMap((query) => [query.id ?? [], query.previousIds].flat());
  // Most notes name a query of their own pack, which spares reading those of all others.
  if ((await idsIn(after, note.home.dir)).includes(written)) return undefined;
  const ids = [...(await idsIn(after, ".")), ...(await idsIn(before, "."))];
  if (ids.includes(written)) return undefined;
  // Ids that differ in a number are different queries, as with the rules of a coding standard.
  const withoutDigits = (id: string): string => id.replace(/\d+/g, "");
  const candidates = ids.filter((id) => withoutDigits(id) !== withoutDigits(written));
  return nearMisses(written, candidates, () => (written.length >= 16 ? 2 : 1))[0];
}

async function meantName(branch: Branch, note: Note, written: string): Promise<string | undefined> {
  const name = LOOKS_LIKE_QL.test(written) ? readWrittenName(written) : undefined;
  if (!name) return undefined;
  const revisions = [await librariesFor(branch.after, note), await librariesFor(branch.before, note)];
  const parts = [...name.owners, name.name];
  const [unknown, ...others] = parts.filter((part) => !appearsInCode(part, branch, revisions[0] ?? []));
  if (unknown === undefined || others.length > 0) return undefined;

  const changed = new Set(branch.changes.flatMap((change) => change.name.split(/\W+/)));
  const isAboutApi = API_CATEGORIES.includes(note.category?.name ?? "");
  const tolerance = (candidate: string): number => {
    if (changed.has(candidate)) return candidate.length >= 8 ? 2 : 1;
    // A name that differs in its last letter is often a plural, or another overload, in the analyzed language.
    const isLikely = parts.length > 1 ? candidate.length >= 4 : candidate.length >= 8;
    return isLikely && (isAboutApi || !differOnlyAtEnd(unknown, candidate)) ? 1 : -1;
  };
  for (const libraries of revisions) {
    const declared = libraries.flatMap(declarationsOf).flatMap((symbol) => (symbol.isPublic ? symbol.name : []));
    const meant = nearMisses(unknown, new Set(declared), tolerance).find((candidate) => {
      // Without all dependencies, a name by itself may be declared in one that is missing.
      if (parts.length === 1) return changed.has(candidate) || libraries.every(({ isComplete }) => isComplete);
      const [first = "", ...rest] = parts.map((part) => (part === unknown ? candidate : part));
      return select(declarationsNamed(first, libraries), rest, undefined).length > 0;
    });
    if (meant !== undefined) return appearsInModels(unknown, libraries) ? undefined : written.replace(unknown, meant);
  }
  return undefined;
}

/** The libraries that a note can be about: those of its pack, and all that this depends on. */
async function librariesFor(workspace: Workspace, { home }: Note): Promise<Library[]> {
  const isAbout = (pack: Pack) =>
    pack.format === "codeql" && !pack.isTest && (home.kind === "shared" || pack.dir === home.dir);
  return reachOf(
    await Promise.all((await workspace.packs()).filter(isAbout).map((pack) => libraryOf(workspace, pack))),
  );
}

/** Comments and strings count, since that is where QL mentions the names of the analyzed language. */
function appearsInCode(word: string, { before, after, touched }: Branch, libraries: readonly Library[]): boolean {
  return (
    [after, before].some((workspace) => holds(word, workspace, touched)) ||
    libraries.some(({ workspace, files }) => holds(word, workspace, [...files]))
  );
}

function appearsInModels(word: string, libraries: readonly Library[]): boolean {
  return libraries.some(({ workspace, pack }) =>
    holds(
      word,
      workspace,
      workspace.list(pack.dir).filter((file) => file.endsWith(".ql") || isDataExtension(pack, file)),
    ),
  );
}

function holds(word: string, { files }: Workspace, paths: readonly string[]): boolean {
  const pattern = new RegExp(`\\b${word}\\b`);
  return paths.some((file) => {
    const source = attempt(() => files.read(file, LIMITS.document));
    return !(source instanceof InputFault) && pattern.test(source.text);
  });
}

/** The candidates within their tolerance of `word`, nearest first. Case is free, and swapping two letters is one edit. */
function nearMisses(word: string, candidates: Iterable<string>, tolerance: (candidate: string) => number): string[] {
  const letters = (text: string): string => [...text].sort().join("");
  const editsTo = (candidate: string): number => {
    const [left, right] = [word.toLowerCase(), candidate.toLowerCase()];
    const edits = distance(left, right);
    return edits === 2 && letters(left) === letters(right) ? 1 : edits;
  };
  return [...candidates]
    .map((candidate) => ({ candidate, edits: editsTo(candidate) }))
    .filter(({ candidate, edits }) => edits <= 2 && edits <= tolerance(candidate))
    .sort((a, b) => a.edits - b.edits)
    .map(({ candidate }) => candidate);
}

function differOnlyAtEnd(left: string, right: string): boolean {
  return left.startsWith(right) || right.startsWith(left);
}
