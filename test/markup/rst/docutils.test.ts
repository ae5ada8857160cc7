import { beforeAll, beforeEach, expect, test } from "vitest";
import { FAULTY, VALID } from "./docutils-documents.js";
import { PYTHON, readWithDocutils, shapeOf } from "./docutils.js";
import { parse } from "./support.js";

const ABSENT = "docutils is not installed. On Debian, install python3-docutils.";
const documents = [...Object.values(VALID), ...Object.values(FAULTY)];
let results: ReturnType<typeof readWithDocutils>;

beforeAll(() => {
  if (PYTHON) results = readWithDocutils(documents);
  else if (process.env["CI"]) throw new Error(ABSENT);
  else console.warn(`The comparison with docutils is skipped: ${ABSENT}`);
});
beforeEach(({ skip }) => skip(!PYTHON, ABSENT));

const byDocutils = (text: string) => results[documents.indexOf(text)]!;
const errorsIn = (text: string) => parse(text).problems.filter(({ severity }) => severity === "error");

test.each(Object.entries(VALID))("docutils makes the same tree of %s", (_name, text) => {
  expect(byDocutils(text).warnings).toEqual([]);
  expect(errorsIn(text)).toEqual([]);
  expect(shapeOf(parse(text).tree)).toBe(byDocutils(text).shape);
});

test.each(Object.entries(FAULTY))("both parsers report %s", (_name, text) => {
  expect(byDocutils(text).warnings).not.toEqual([]);
  expect(errorsIn(text)).not.toEqual([]);
});
