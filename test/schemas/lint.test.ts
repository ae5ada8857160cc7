import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { EXAMPLE } from "../../src/schemas/rules/example.js";
import { scratch, type Scratch } from "../support/scratch.js";
import {
  down,
  FILLED_IN,
  hash,
  history,
  MANIFESTS,
  SCHEMA,
  script,
  up,
  version,
  withCrlf,
  without,
} from "./history.js";

const PROPERTIES = `${up(1)}/upgrade.properties`;
const MANIFEST = "go/ql/lib/qlpack.yml";

async function found(workspace: Scratch, ...command: string[]) {
  const findings = await workspace.findings(...(command.length > 0 ? command : ["lint", "--only", "schemas"]));
  return findings.map(({ file, line, severity, message }) => `${file}:${line} ${severity} ${message}`);
}

const fault = (file: string, words: string, line = 1, severity = "error") =>
  expect.stringMatching(new RegExp(`^${file}:${line} ${severity} .*${words}`));

describe("the chain", () => {
  const whole = history(1, 2, 3, 4);

  test.each(
    Object.entries({
      "a whole history": whole,
      "a checkout with CRLF": withCrlf(whole),
      "a pack with no scripts, and even no schema": MANIFESTS,
      "downgrades that go back less far than the upgrades": without(whole, down(2)),
      "upgrades alone": without(whole, "go/downgrades"),
      "two upgrades that lead to one version": { ...whole, ...script(up(9), 9, 3) },
      "a first schema": {
        ...whole,
        "go/ql/lib/upgrades/initial/go.dbscheme": "",
        "go/downgrades/initial/a.dbscheme": "",
      },
      "other files and folders": { ...whole, "go/downgrades/BUILD": "", "go/downgrades/notes/a.txt": "" },
      "a copy under an older name": { ...without(whole, `${up(1)}/go.`), [`${up(1)}/first.dbscheme`]: version(2) },
    }),
  )("accepts %s", async (_, files) => expect(await found(scratch(files))).toEqual([]));

  test.each([
    ["an edited old.dbscheme", { ...whole, [`${up(2)}/old.dbscheme`]: "" }, `${up(2)}/old.dbscheme`, hash("")],
    [
      "a misnamed folder",
      { ...without(whole, down(3)), ...script("go/downgrades/new", 3, 2) },
      "go/downgrades/new/old.dbscheme",
      hash(version(3)),
    ],
    ["no old.dbscheme", without(whole, `${up(2)}/old`), `${up(2)}/upgrade.properties`, "no old.dbscheme"],
    ["no other schema", without(whole, `${down(3)}/go.`), `${down(3)}/upgrade.properties`, "no go.dbscheme"],
    [
      "two other schemas",
      { ...without(whole, `${up(1)}/go.`), [`${up(1)}/a.dbscheme`]: "", [`${up(1)}/b.dbscheme`]: "" },
      PROPERTIES,
      "a.dbscheme or b.dbscheme",
    ],
    ["no properties", without(whole, PROPERTIES), `${up(1)}/go.dbscheme`, "no upgrade.properties"],
    ["a gap in the upgrades", without(history(1, 2, 3, 4, 5), up(3)), `${up(2)}/go.dbscheme`, hash(version(3))],
    ["a loop of upgrades", { ...whole, ...script(up(9), 9, 9) }, `${up(9)}/go.dbscheme`, "loop"],
    [
      "a gap in the downgrades",
      without(history(1, 2, 3, 4, 5), down(4)),
      `${down(3)}/upgrade.properties`,
      "nor the 1 downgrade after it",
    ],
    ["a loop of downgrades", { ...whole, ...script(down(9), 9, 9) }, `${down(9)}/upgrade.properties`, "do not reach"],
    ["a downgrade of a draft", { ...whole, ...script(down(9), 9, 3) }, `${down(9)}/upgrade.properties`, "this one\\."],
    ["an edit after prepare", { ...whole, [SCHEMA]: version(5) }, SCHEMA, "no upgrade leads to it, and no downgrade"],
    ["no last upgrade", without(whole, up(3)), SCHEMA, "no upgrade leads to it\\."],
    ["no first downgrade", without(whole, down(4)), SCHEMA, "but no downgrade starts from it"],
    ["a missing schema", without(whole, SCHEMA), SCHEMA, "There is no file"],
  ])("reports %s once", async (_, files, file, words) => {
    expect(await found(scratch(files))).toEqual([fault(file, words)]);
  });

  test("finds downgrades that the workspace file does not list, where their manifest says", async () => {
    const workspace = scratch({
      ...history(1),
      "codeql-workspace.yml": "provide: ['*/ql/lib/qlpack.yml']\n",
      "go/downgrades/qlpack.yml": "downgrades: steps\n",
      ...script(`go/downgrades/steps/${hash(version(2))}`, 2, 1),
    });
    expect(await found(workspace)).toEqual([fault(SCHEMA, "no downgrade starts")]);
  });

  test.each(["../../../../outside", "[a]"])("points at a manifest whose upgrades are %s", async (value) => {
    const workspace = scratch({ ...whole, [MANIFEST]: `dbscheme: go.dbscheme\nupgrades: ${value}\n` });
    expect(await found(workspace)).toEqual([fault(MANIFEST, "path inside the workspace", 2)]);
  });

  test("does not read a copy that is a link out of the workspace", async () => {
    const old = `${up(1)}/old.dbscheme`;
    const workspace = scratch({ ...without(whole, old), "../old.dbscheme": version(1) });
    fs.symlinkSync(workspace.path("../old.dbscheme"), workspace.path(old));
    expect(await found(workspace)).toEqual([fault(old, "outside the workspace")]);
  });
});

describe("the properties", () => {
  const lint = (text: string | Buffer) =>
    found(scratch({ ...history(1, 2), [PROPERTIES]: text, [`${up(1)}/calls.ql`]: "" }));
  const actions = `${FILLED_IN}// All kinds\na.rel: delete \nb.rel = reorder c.rel ( \\\n  int id \\\n) id\nd.rel: run calls.qlo\ne.rel: run calls.ql new_e`;

  test.each([
    ["UTF-8", actions],
    ["UTF-16 with CRLF", Buffer.from(`\uFEFF${actions.replaceAll("\n", "\r\n")}`, "utf16le")],
  ])("accepts every action, in %s", async (_, text) => expect(await lint(text)).toEqual([]));

  test.each([
    ["compatibility: full", 1, "error", 'no "description"'],
    ["compatibility: full\ndescription:", 2, "error", "empty"],
    ["description: x\ncompatibility: Backward", 2, "error", 'Write "backwards"'],
    ["description: x\ncompatibility: some", 2, "error", 'Choose "full"'],
    ["description: x\ncompatability: full", 2, "error", 'Write "compatibility"'],
    ["description: x\nto be\nto go\ncompatibility: full", 2, "error", "continue the line above"],
    [`${FILLED_IN}a.rel: remove`, 3, "error", "not an action"],
    [`${FILLED_IN}a.rel: reorder`, 3, "error", "not an action"],
    [`${FILLED_IN}a.rel: run calls`, 3, "error", "not an action"],
    [`${FILLED_IN}a.rel: run calls.qlo one two`, 3, "error", "not an action"],
    [`${FILLED_IN}a.rel: run Calls.qlo`, 3, "error", 'no "Calls.ql". Add it, or run "calls.qlo"'],
    [`${FILLED_IN}a: delete`, 3, "warning", 'Write "a.rel"'],
    [`${FILLED_IN}a.rel: delete\na.rel: delete`, 4, "warning", "twice"],
    ["\0\0\0", 1, "error", "binary"],
  ])("reports %j once", async (text, line, severity, words) => {
    expect(await lint(text)).toEqual([fault(PROPERTIES, words, line, severity)]);
  });

  test("are read only for the scripts that were named", async () => {
    const workspace = scratch({ ...history(1, 2, 3), [PROPERTIES]: "compatibility: full\n" });
    expect(await found(workspace, "lint", up(2), SCHEMA)).toEqual([]);
    expect(await found(workspace, "lint", up(1))).toEqual([fault(PROPERTIES, "description")]);
  });
});

describe("check", () => {
  async function check(base: Record<string, string>, branch: Record<string, string>) {
    const workspace = scratch({ "README.md": "", ...base });
    const commit = workspace.commit();
    fs.rmSync(workspace.path("go"), { recursive: true, force: true });
    return found(workspace.write(branch), "check", "--base", commit, "--label", "no-change-note-required");
  }

  test("accepts several changes on one branch", async () => {
    expect(await check(history(1, 2), history(1, 2, 3, 4))).toEqual([]);
  });

  test("asks nothing of a new schema, or of a pack that takes no upgrades", async () => {
    expect(await check({}, history(1))).toEqual([]);
    const plain = { [MANIFEST]: "name: acme/go-all\ndbscheme: go.dbscheme\n" };
    expect(await check({ ...history(1), ...plain }, { ...history(2), ...plain })).toEqual([]);
  });

  test("only warns before a language's first release and first script", async () => {
    const at = (version: string) => ({
      [MANIFEST]: `version: ${version}\ndbscheme: go.dbscheme\nupgrades: upgrades\n`,
    });
    const severities = async (pack: Record<string, string>, ...versions: number[]) => {
      const base = { ...history(...versions), ...pack };
      return (await check(base, { ...base, [SCHEMA]: version(3) })).map((finding) => finding.split(" ")[1]);
    };
    expect(await severities(at("0.0.1-dev"), 1)).toEqual(["warning"]);
    expect(await severities(at("0.0.2-dev"), 1)).toEqual(["error"]);
    expect(await severities(at("0.0.1-dev"), 1, 2)).toEqual(["error"]);
  });

  test("asks for the script that is missing", async () => {
    const upgradeAlone = without(history(1, 2), down(2));
    expect(await check(history(1), upgradeAlone)).toEqual([fault(SCHEMA, "changed, but no downgrade leads back")]);
  });

  test("is not content with scripts that start from another version", async () => {
    expect(await check(history(1), history(2, 3))).toEqual([fault(SCHEMA, "no upgrade leads from the base")]);
  });

  test("follows a schema that was renamed as it changed", async () => {
    const renamed = {
      [MANIFEST]: "dbscheme: new.dbscheme\nupgrades: upgrades\n",
      "go/ql/lib/new.dbscheme": version(2),
    };
    expect(await check(history(1), renamed)).toEqual([fault("go/ql/lib/new.dbscheme", "has changed")]);
  });

  test("notices a deleted script or query", async () => {
    const whole = { ...history(1, 2, 3), [PROPERTIES]: `${FILLED_IN}a.rel: run a.qlo\n`, [`${up(1)}/a.ql`]: "" };
    expect(await check(whole, without(whole, up(2)))).toEqual([fault(SCHEMA, "no upgrade leads to it")]);
    expect(await check(whole, without(whole, `${up(1)}/a.ql`))).toEqual([fault(PROPERTIES, "a.ql", 3)]);
  });
});

test.each([
  ["/upgrades/", "/Upgrades/", "Rename it to upgrades"],
  ["/downgrades/", "/downgrade/", "Rename it to downgrades"],
  ["old.dbscheme", "Old.dbschema", 'Rename "Old.dbschema" to old.dbscheme'],
  ["upgrade.properties", "upgrade.properties.txt", 'Rename "upgrade.properties.txt" to upgrade.properties'],
])("a slip in the name %s is named", async (name, slip, cure) => {
  const files = Object.entries(EXAMPLE.complete).map(([file, text]) => [file.replace(name, slip), text]);
  const findings = await scratch(Object.fromEntries(files)).findings();
  expect(findings.map((finding) => finding.cure).join()).toContain(cure);
});
