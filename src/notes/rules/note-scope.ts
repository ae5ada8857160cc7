import type { ListItem } from "mdast";
import type { Rule } from "../../findings/rule.js";
import { groupBy } from "../../text/ordering.js";
import { descendants, spanOf, topItems } from "../description.js";
import { exampleNote, type DescriptionSubject } from "./subject.js";

const MANY_ITEMS = 5;

/** Words that any two notes may share without being about the same thing. */
const FILLER = new Set(
  `add added all also analysis and any are been better but can change changed does fix fixed for from has have improve
  improved improvement into its less longer made many may more new not now only other some support than that the their these this
  update updated use used using was were when which will with`.split(/\s+/),
);

const listOf = (...items: string[]): Record<string, string> =>
  exampleNote({ description: items.map((item) => `* ${item}.`).join("\n") });

export const noteScope: Rule<DescriptionSubject> = {
  id: "note-scope",
  summary: "The items of a note are about one change.",
  reason:
    "A note has one category, and unrelated changes seldom share one. The rule reports five or more items if there " +
    "is no code span or key term that most of them have in common.",
  examples: [
    {
      title: "Five items on one subject",
      files: listOf(
        ...["zip", "jar", "tar", "7z", "cpio"].map((format) => `Archive entries of ${format} files are sources`),
      ),
    },
    {
      title: "Five subjects",
      files: listOf("Read tar files", "Shortened alerts", "Sped up joins", "Dropped Java 7", "Renamed a suite"),
      finds: "warning",
    },
  ],
  *check({ source, tree }) {
    const items = topItems(tree);
    if (!items[0] || items.length < MANY_ITEMS) return;
    const uses = groupBy(items.flatMap(termsOf), (term) => term);
    if ([...uses.values()].some(({ length }) => length * 2 > items.length)) return;
    yield {
      ...source.locate(spanOf(items[0]).start),
      severity: "warning",
      problem: `These ${items.length} items seem to be about different changes.`,
      cure: "Give each change a note of its own.",
    };
  },
};

function termsOf(item: ListItem): string[] {
  const words = [...descendants(item)].flatMap((node) => {
    if (node.type === "inlineCode") return [node.value, ...(node.value.match(/\w{3,}/g) ?? [])];
    return node.type === "text" ? (node.value.match(/\p{L}{3,}|(?<= )\p{Lu}[\p{L}#+]*/gu) ?? []) : [];
  });
  const terms = words.map((word) => word.toLowerCase()).filter((word) => !FILLER.has(word));
  return [...new Set(terms.map((term) => term.replace(/s$/, "")))];
}
