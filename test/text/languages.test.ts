import { expect, test } from "vitest";
import { languageId, languageName, languagesIn } from "../../src/text/languages.js";

test("the prefix of a query id stands for its language", () => {
  expect(["cs", "JS", "rb", "cobol"].map(languageId)).toEqual(["csharp", "javascript", "ruby", undefined]);
});

test("an unknown language is named by its id", () => {
  expect(["csharp", "cobol"].map(languageName)).toEqual(["C#", "cobol"]);
});

test.each([
  ["java/ql/lib", ["java"]],
  ["codeql/javascript-all", ["javascript"]],
  ["CodeQL for Java and Kotlin", ["java"]],
  ["From C# to C++", ["csharp", "cpp"]],
  ["shared/util", []],
])("%s names %j", (text, languages) => {
  expect(languagesIn(text)).toEqual(languages);
});
