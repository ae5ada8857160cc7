import path from "node:path";
import { toJsonSchema } from "@valibot/to-json-schema";
import { expect, test } from "vitest";
import { configSchema } from "../../src/workspace/config/schema.js";
import { JAVA_PACKS, note } from "../support/packs.js";
import { SAVED_FORMS } from "../support/saved-forms.js";
import { PROJECT, scratch } from "../support/scratch.js";

const configured = (config: string | Buffer) =>
  scratch({
    ...JAVA_PACKS,
    "java/ql/src/change-notes/2025-03-04-a.md": note("fix", "* Colour.\n"),
    "qlpress.yml": config,
  });

test.each([
  ["# nothing yet\nrules:\ngate:\n  # label: x\n", ["error"]],
  ["rules:\n  american-english: warning\n", ["warning"]],
  ["rules:\n  american-english: off\n", []],
  ["allowedWords: [colour]\n", []],
  ["ignore: [java/ql/src/change-notes/]\n", []],
  ['ignore: ["**/*-a.md"]\n', []],
  ["disable: [notes]\n", []],
])("%j leaves %j", async (config, severities) => {
  expect((await configured(config).findings()).map(({ severity }) => severity)).toEqual(severities);
});

test.each([
  ["preOne: literal\nalowedWords: []\n", '2:1: There is no setting "alowedWords". Did you mean "allowedWords"?'],
  ["rules:\n  note-lists: off\n", '2:3: There is no setting "rules.note-lists". Did you mean "note-list"?'],
  ["rules:\n  note-list: warn\n", '2:14: "rules.note-list" cannot be "warn". Make it "error" or "warning" or "off".'],
  ["ignore: docs\n", '1:9: "ignore" cannot be "docs". Make it a list, such as [a, b].'],
  ['ignore: [a, ""]\n', '1:14: "ignore" is not valid. A pattern cannot be empty.'],
  ["preOne:\u00A0literal\n", "1:8: This is a no-break space, which YAML does not treat as a space. Type a plain one."],
  ["gate:\n\tlabel: x\n", "2:1: This is not valid YAML: Tabs are not allowed as indentation. Indent with spaces."],
])("%j is refused at its place", async (config, message) => {
  expect(await configured(config).run("lint")).toEqual({
    status: 1,
    stdout: "",
    stderr: `error: qlpress.yml:${message}\n`,
  });
});

test.each(Object.entries(SAVED_FORMS))("config saved as %s is read the same", async (_, save) => {
  expect(await configured(save("# café\nallowedWords:\n  - colour\n")).findings()).toEqual([]);
});

test("qlpress.schema.json is the schema that the code checks", async () => {
  const schema = { title: "qlpress.yml", ...toJsonSchema(configSchema, { errorMode: "ignore" }) };
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(path.join(PROJECT, "qlpress.schema.json"));
});
