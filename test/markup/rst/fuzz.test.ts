import { expect, test } from "vitest";
import { guideToHtml } from "../../../src/guides/render/html.js";
import { guideToMarkdown } from "../../../src/guides/render/markdown.js";
import { walk } from "../../../src/markup/rst/index.js";
import { SourceFile } from "../../../src/text/source-file.js";
import { FuzzInput } from "./fuzz-input.js";
import { parse } from "./support.js";

// For a long run: FUZZ_RUNS=200000 FUZZ_SEED=7 npx vitest run test/markup/rst/fuzz.test.ts
const RUNS = Number(process.env.FUZZ_RUNS ?? 600);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const PART = "A *part*\twith |name|.\n\nPart\n----\n\n- lazy\n";
const WORD = /w\d+x/g;

function faultOf(input: string, checksWords: boolean, renders: boolean) {
  // Fields that open a document are about it, and not part of it.
  const text = checksWords ? `Start.\n\n${input}` : input;
  const files = { "page.rst": text, "part.rst": PART };
  const document = parse(text, files, { limits: { nesting: 16, size: 2 ** 16 } });
  const sources = Object.fromEntries(
    Object.entries(files).map(([path, content]) => [path, SourceFile.fromText(path, content)]),
  );
  const nodes = [];
  walk(document.tree, (node) => nodes.push(node));

  for (const { position, type, value } of [...nodes, ...document.constraints, ...document.labels.values()]) {
    const { file, start, end } = position;
    const source = sources[file];
    const isTrue = ({ offset, line, column }) =>
      offset >= 0 &&
      offset <= source.text.length &&
      source.offsetAt(line, column) === offset &&
      source.locate(offset).line === line;
    if (!isTrue(start) || !isTrue(end) || start.offset > end.offset) return `${type} is at ${JSON.stringify(position)}`;
    const misplaced =
      checksWords &&
      type === "text" &&
      value.match(WORD)?.find((word) => !source.text.slice(start.offset, end.offset).includes(word));
    // A table of contents repeats the titles.
    if (misplaced && !text.includes("contents")) return `${misplaced} is not at its position`;
  }

  const astray = document.problems.find(({ file, line, column }) => column > sources[file].lineText(line).length + 1);
  if (astray) return `"${astray.problem}" is past the end of its line`;

  // Damage can turn text into a target, or into the index key of a glossary term. Both are meant to show nothing.
  if (checksWords && !/(^|[\s|"])__(\s|$)|\.\.\s+_|glossary[^]*\s:\s/.test(text)) {
    const kept = JSON.stringify([document.tree, document.problems], (key, value) =>
      key === "position" ? undefined : value instanceof Map ? [...value] : value,
    );
    const source = sources["page.rst"];
    const lost = [...text.matchAll(WORD)].find(
      ({ 0: word, index }) => !kept.includes(word) && !isReported(source.locate(index).line, source, document.problems),
    );
    if (lost) return `${lost[0]} is lost`;
  }
  if (renders) {
    guideToHtml(document.tree);
    guideToMarkdown(document.tree);
  }
  return undefined;
}

/** Whether a problem stands on a line, or above it with no blank line between. */
function isReported(line: number, source: SourceFile, problems) {
  let top = line;
  while (top > 1 && source.lineText(top - 1).trim()) top--;
  return problems.some((each) => each.line >= top && each.line <= line);
}

test("no input throws, has a position outside its source, or loses a word in silence", { timeout: RUNS * 100 }, () => {
  const faults = [];
  for (let run = 0; run < RUNS && faults.length < 8; run++) {
    const checksWords = run % 2 === 0;
    const text = new FuzzInput(SEED * 1_000_003 + run * 7919, !checksWords).document();
    const check = (input: string) => {
      try {
        return faultOf(input, checksWords, run % 5 === 0);
      } catch (error) {
        return error.stack;
      }
    };
    if (!check(text)) continue;
    const smallest = shrink(text, check);
    faults.push({ input: JSON.stringify(smallest), fault: check(smallest) });
  }
  expect(faults).toEqual([]);
});

function shrink(text: string, fails: (text: string) => unknown) {
  let lines = text.split("\n");
  for (let index = lines.length - 1; index >= 0; index--) {
    const fewer = lines.toSpliced(index, 1);
    if (fails(fewer.join("\n"))) lines = fewer;
  }
  return lines.join("\n");
}
