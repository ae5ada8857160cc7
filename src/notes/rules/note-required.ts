import type { Fault } from "../../findings/finding.js";
import { runRules, type Rule } from "../../findings/rule.js";
import { startOf } from "../../text/input-fault.js";
import { count, quote, series } from "../../text/phrasing.js";
import type { Linter } from "../../workspace/linter.js";
import type { Pack } from "../../workspace/pack.js";
import { missingNotes, type MissingNote } from "../gate.js";

const MOST_NAMED = 3;

const PACKS = {
  "go/ql/lib/qlpack.yml": "name: acme/go-all\nversion: 1.0.0\nlibrary: true\n",
  "java/ql/lib/qlpack.yml": "name: acme/java-all\nversion: 1.0.0\nlibrary: true\n",
  "java/ql/src/qlpack.yml": "name: acme/java-queries\nversion: 1.0.0\ndependencies:\n  acme/java-all: ${workspace}\n",
};
const CODE = { "java/ql/lib/Paths.qll": 'predicate isParent(string name) { name = ".." }\n' };
const NOTE = "---\ncategory: minorAnalysis\n---\n* A check for `..` now counts as a path sanitizer.\n";

export const noteRequired: Rule<MissingNote> = {
  id: "note-required",
  summary: "A branch that changes a pack's code adds or edits a change note.",
  reason:
    "A change with no note reaches users unannounced, and does not count toward the pack's next version. Only " +
    "`check` runs this rule. Renaming or moving an old note does not count. " +
    "A draft, a release and a pull request with the waiving label need no note; see " +
    "[when a note is required](../pull-requests.md#when-a-note-is-due).",
  examples: [
    { title: "A library changes, and the branch has no note", base: PACKS, files: CODE, finds: "error" },
    {
      title: "The only note is in an unrelated pack",
      base: PACKS,
      files: { ...CODE, "go/ql/lib/change-notes/2025-03-04-parent-check.md": NOTE },
      finds: "warning",
    },
    {
      title: "The note is in a pack that depends on the changed one",
      base: PACKS,
      files: { ...CODE, "java/ql/src/change-notes/2025-03-04-parent-check.md": NOTE },
    },
  ],

  *check({ pack, files, shownAt, noted, label, isShared }): Iterable<Fault> {
    const what = `The branch changes ${count(files.length, "source file")} of ${pack.name}`;
    const command = isShared ? "qlpress new" : `qlpress new ${shellWord(pack.dir)}`;
    const waiver = `If users will not notice, label the pull request ${quote(label)}.`;
    yield {
      ...startOf(shownAt),
      ...(noted.length === 0
        ? { severity: "error", problem: `${what}, but has no change note.` }
        : { severity: "warning", problem: `${what}, but has notes only in ${namesOf(noted)}.` }),
      cure: `Run "${command}" to write one. ${waiver}`,
    };
  },
};

export const noteRequiredLinter: Linter = {
  rules: [noteRequired],
  async lint(workspace, { change }) {
    const missing = change ? await missingNotes(workspace, change) : [];
    return missing.flatMap((each) => runRules([noteRequired], each));
  },
};

function namesOf(packs: readonly Pack[]): string {
  const names = packs.map((pack) => pack.name);
  const rest = names.length > MOST_NAMED ? [count(names.length - MOST_NAMED, "other pack")] : [];
  return series([...names.slice(0, MOST_NAMED), ...rest], "and");
}

/** A reviewer may paste the command, and the branch chose the folder's name. */
function shellWord(dir: string): string {
  const word = dir.startsWith("-") ? `./${dir}` : dir;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
}
