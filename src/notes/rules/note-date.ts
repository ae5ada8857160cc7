import type { Rule } from "../../findings/rule.js";
import { startOf } from "../../text/input-fault.js";
import { isAhead, isRealDate } from "../name.js";
import { exampleNote, type NoteSubject } from "./subject.js";

export const noteDate: Rule<NoteSubject> = {
  id: "note-date",
  summary: "A note's date is a real day, and not in the future.",
  reason: "A changelog lists the newest notes first, so a wrong date puts a note in the wrong place.",
  examples: [
    { title: "A leap day", files: exampleNote({ name: "2024-02-29-zip-entries.md" }) },
    { title: "The day before the month", files: exampleNote({ name: "2025-23-04-zip-entries.md" }), finds: "error" },
    { title: "A mistyped year", files: exampleNote({ name: "2205-03-04-zip-entries.md" }), finds: "warning" },
  ],
  *check({ note }) {
    const { date } = note.name;
    if (date === undefined) return;
    const cure = "Name the file for the day of the change, as YYYY-MM-DD.";
    if (!isRealDate(date)) {
      const swapped = date.replace(/(\d\d)-(\d\d)$/, "$2-$1");
      const swap = isRealDate(swapped) ? `The month comes before the day: did you mean ${swapped}?` : undefined;
      yield { ...startOf(note.path), severity: "error", problem: `${date} is not a real date.`, cure: swap ?? cure };
    } else if (isAhead(date)) {
      yield { ...startOf(note.path), severity: "warning", problem: `${date} is more than a day ahead.`, cure };
    }
  },
};
