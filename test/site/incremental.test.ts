import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { digest } from "../../src/workspace/cache.js";
import { manifest, note } from "../support/packs.js";
import { scratch, type Scratch } from "../support/scratch.js";
import { help, query, SAMPLE, SHARED_CACHE } from "./support.js";

/** Pages that depend on each other in every way: by links, ids, names in code, includes, suites and dependencies. */
const SOURCES: Record<string, string | Uint8Array> = {
  ...SAMPLE,
  "qlpress.yml":
    "rules:\n  guide-link: warning\nsite:\n  url: https://example.com/\n  redirects:\n    /old.html: /guides/tables.html\n",
  "README.md":
    "# Acme packs\n\nStart with [the path query](java/ql/src/Path.ql), `java/exec` or [the pack](java/ql/src).\n",
  "java/ql/src/README.md": "# Java\n\nRead [the tables](../../../docs/tables.md). ![Flow](flow.png)\n",
  "java/ql/src/security.qls": "- description: The path suite\n- queries: .\n- include:\n    precision: high\n",
  "java/ql/lib/java.qll":
    "/** The library. */\n\nimport Calls\n\n/** A call of a path. */\nclass PathCall extends Call { }\n",
  "java/ql/lib/Calls.qll":
    "/** A call. */\nclass Call extends @call {\n  /** Gets the path. */\n  int getPath() { none() }\n}\n",
  "java/ql/lib/CHANGELOG.md": "## 1.0.0 - 2025-01-01\n\n### New Features\n\n* Added `Call` for `java/path`.\n",
  "docs/java/names.md": "# Java names\n\nA `Call` has `Call.getPath`. See [the tables](../tables.md#wide-tables).\n",
  "csharp/ql/src/qlpack.yml": manifest("acme/csharp-queries", { dependencies: { "acme/java-all": "*" } }),
  "csharp/ql/src/change-notes/2025-01-03-path.md": note("newQuery", "* Added `cs/path`.\n"),
  ...query("java/ql/src/experimental/Path", { name: "Unsafe path", id: "java/path", "previous-id": "java/old-path" }),
};

/** Each changes something that another page shows. */
const REPLACEMENTS = [
  [/Unsafe path|Wide tables|Finding calls|Acme packs|Java guides/, "$& again"],
  [/java\/(path|exec)/, "java/dead"],
  [/\bCall\b/g, "Invocation"],
  [/getPath/g, "getRoute"],
  [
    /precision:? (high|medium)/,
    (text: string) => text.replace(/\w+$/, (word) => (word === "high" ? "medium" : "high")),
  ],
  [/cwe-022/, "cwe-079"],
  [/1\.0\.0/, "1.2.0"],
  [/acme\/java-all/, "acme/java-core"],
  [/Links are|Check the|A long|A call|Added|Read|path suite|quokka/, "$& newly"],
] as const;

type Edit = (workspace: Scratch) => string;

const pick = <T>(items: readonly T[], number: number) => items[number % items.length]!;
const sourcesOf = (workspace: Scratch) =>
  Object.entries(workspace.tree()).filter(([file]) => !file.startsWith("_site/"));

const replace =
  (which: number, where: number): Edit =>
  (workspace) => {
    const [pattern, replacement] = pick(REPLACEMENTS, which);
    const candidates = sourcesOf(workspace).filter(([, text]) => text.search(pattern) >= 0);
    if (candidates.length === 0) return "nothing";
    const [file, text] = pick(candidates, where);
    workspace.write({ [file]: text.replace(pattern, replacement as string) });
    return `replace ${pattern} in ${file}`;
  };

/** A query moves together with its help. */
const rename =
  (where: number): Edit =>
  (workspace) => {
    const files = sourcesOf(workspace).map(([file]) => file);
    const stem = pick(files, where).replace(/\.\w+$/, "");
    for (const file of files.filter((each) => each.replace(/\.\w+$/, "") === stem))
      fs.renameSync(workspace.path(file), workspace.path(`${stem}2${path.extname(file)}`));
    return `rename ${stem}`;
  };

const remove =
  (where: number): Edit =>
  (workspace) => {
    const [file] = pick(sourcesOf(workspace), where);
    fs.rmSync(workspace.path(file));
    return `delete ${file}`;
  };

const restore =
  (where: number): Edit =>
  (workspace) => {
    const missing = Object.keys(SOURCES).filter((file) => !fs.existsSync(workspace.path(file)));
    if (missing.length === 0) return "nothing";
    const file = pick(missing, where);
    workspace.write({ [file]: SOURCES[file]! });
    return `restore ${file}`;
  };

const place = fc.noBias(fc.nat(1000));
const edits = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(place, place).map(([which, where]) => replace(which, where)) },
  ...[rename, remove, restore].map((edit) => ({ weight: 1, arbitrary: place.map(edit) })),
);

async function build(workspace: Scratch) {
  workspace.env = SHARED_CACHE;
  const { status, stdout, stderr } = await workspace.run("site", "build");
  const files = Object.entries(workspace.tree("base64")).filter(([file]) => file.startsWith("_site/"));
  const [, pages = 0, reused = 0] = /Built (\d+) pages(?:.*, (\d+) from the cache)?/.exec(stdout) ?? [];
  return { status, stderr, files: new Map(files), rendered: Number(pages) - Number(reused), reused: Number(reused) };
}

/** The cache of pages belongs to a workspace's folder, so a copy starts with none. */
function copyOfSources(workspace: Scratch) {
  const copy = scratch();
  fs.cpSync(workspace.root, copy.root, { recursive: true, filter: (file) => path.basename(file) !== "_site" });
  return copy;
}

test("after any edits, renames and deletions, a rebuild gives the same files and messages as a cold build", async () => {
  const workspace = scratch(SOURCES);
  expect(await build(workspace)).toMatchObject({ status: 0 });
  const done: string[] = [];
  let reused = 0;
  for (const round of fc.sample(fc.array(edits, { minLength: 1, maxLength: 3 }), { seed: 18, numRuns: 16 })) {
    done.push(...round.map((edit) => edit(workspace)));
    const [again, cold] = [await build(workspace), await build(copyOfSources(workspace))];
    const story = done.join("; ");
    expect([again.status, again.stderr, cold.reused], story).toEqual([cold.status, cold.stderr, 0]);
    if (cold.status !== 0) {
      workspace.write(SOURCES);
      continue;
    }
    const names = new Set([...again.files.keys(), ...cold.files.keys()]);
    const different = [...names].filter((file) => again.files.get(file) !== cold.files.get(file));
    expect(different, story).toEqual([]);
    reused += again.reused;
  }
  expect(reused).toBeGreaterThan(100);
}, 180_000);

test("a rebuild writes only the files that changed", async () => {
  const workspace = scratch(SOURCES);
  const { files } = await build(workspace);
  const rewritten = async () => {
    for (const file of files.keys()) fs.utimesSync(workspace.path(file), 1, 1);
    const { rendered } = await build(workspace);
    return { rendered, files: [...files.keys()].filter((file) => fs.statSync(workspace.path(file)).mtimeMs > 1000) };
  };
  const unchanged = await rewritten();
  expect(unchanged.files).toEqual([]);

  workspace.write({ "java/ql/src/Dead.qhelp": help("<p>Other help.</p>") });
  const edited = await rewritten();
  expect(edited.rendered).toBe(unchanged.rendered + 1);
  expect(edited.files.filter((file) => file.endsWith(".html"))).toEqual(["_site/queries/java/dead.html"]);
});

test("a rebuild replaces files that were changed or deleted in the site, also when the cache is damaged", async () => {
  const workspace = scratch(SOURCES);
  const { files } = await build(workspace);
  const cache = path.join(SHARED_CACHE.QLPRESS_CACHE_DIR, `pages-${digest(workspace.root)}`);
  const contents = fs.readdirSync(cache).filter((name) => !name.includes("."));
  expect(contents.length).toBeGreaterThan(10);
  for (const name of contents) fs.truncateSync(path.join(cache, name), 10);
  workspace.write({ "_site/guides/tables.html": "Changed." });
  fs.rmSync(workspace.path("_site/search"), { recursive: true });
  expect((await build(workspace)).files).toEqual(files);
});
