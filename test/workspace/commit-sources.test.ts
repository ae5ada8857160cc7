import { expect, test } from "vitest";
import { sourcesAtCommit } from "../../src/workspace/commit-sources.js";
import { Git } from "../../src/workspace/git.js";
import { scratch } from "../support/scratch.js";

test("gives the text files that a commit has, from a folder of the repository", () => {
  const files = { empty: "", "é b": "é\r\nb", binary: "\0\0\0", large: "x".repeat(11), last: "\nend\n" };
  const workspace = scratch(Object.fromEntries(Object.entries(files).map(([name, text]) => [`in/${name}`, text])));
  const commit = workspace.commit();
  workspace.write({ "in/last": "edited" });

  const asked = ["absent", "two\nlines", ...Object.keys(files)];
  const sources = sourcesAtCommit(new Git(workspace.path("in")), commit, asked, { bytes: 10, subject: "a test" });
  expect(Object.fromEntries(sources.map(({ path, text }) => [path, text]))).toEqual({
    empty: "",
    "é b": "é\nb",
    last: "\nend\n",
  });
});
