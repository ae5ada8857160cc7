import fs from "node:fs";
import http from "node:http";
import { afterAll, beforeAll, expect, test } from "vitest";
import { startDevServer } from "../../src/site/serve/dev.js";
import { startServer, type RunningServer } from "../../src/site/serve/server.js";
import { note } from "../support/packs.js";
import { Scratch } from "../support/scratch.js";
import { help, PIXEL, query, SAMPLE, SHARED_CACHE, textOf } from "./support.js";

const workspace = new Scratch(SAMPLE);
const said: string[] = [];
let server: RunningServer;

beforeAll(async () => {
  server = await startDevServer(await workspace.open(), {
    base: "/docs/",
    port: 0,
    env: SHARED_CACHE,
    say: (text) => said.push(text),
  });
});
afterAll(async () => {
  await server.close();
  workspace.remove();
});

const text = async (address: string) => textOf(await (await fetch(server.url + address)).text());
const soon = (address: string) => expect.poll(() => text(address));

test.each([
  ["a help file", "queries/java/dead.html", { "java/ql/src/Dead.qhelp": help("<p>Fresh</p>") }],
  ["a query's name", "queries/java/", { "java/ql/src/Exec.ql": "/**\n * @name Fresh\n * @id java/exec\n */\n" }],
  ["a sample", "queries/java/path.html", { "java/ql/src/Path.java": "// Fresh sample" }, "Fresh sample"],
  [
    "an include",
    "queries/java/path.html",
    { "java/ql/src/Shared.inc.qhelp": "<qhelp><fragment><p>Fresh include</p></fragment></qhelp>" },
    "Fresh include",
  ],
  ["a guide's title, beside another guide", "guides/java/", { "docs/tables.md": "# Fresh\n" }],
  [
    "a new note",
    "changelogs/acme/java-queries.html",
    { "java/ql/src/change-notes/2025-02-02-b.md": note("fix", "* Fresh.\n") },
  ],
  ["a new query in new folders", "queries/go/new.html", query("go/ql/src/New", { name: "Fresh", id: "go/new" })],
])("shows %s", async (_, address, files, wanted = "Fresh") => {
  expect(await text(address)).not.toContain(wanted);
  workspace.write(files);
  await soon(address).toContain(wanted);
});

test("a file that is saved by renaming is followed, and a deleted page goes", async () => {
  for (const word of ["First", "Second"]) {
    workspace.write({ "csharp/ql/src/.Path.tmp": help(`<p>${word}</p>`) });
    fs.renameSync(workspace.path("csharp/ql/src/.Path.tmp"), workspace.path("csharp/ql/src/Path.qhelp"));
    await soon("queries/cs/path.html").toContain(word);
  }
  fs.rmSync(workspace.path("csharp"), { recursive: true });
  await expect
    .poll(async () => (await fetch(`${server.url}queries/cs/path.html`)).status, { timeout: 20_000 })
    .toBe(404);
});

test.each([
  ["java/ql/src/Dead.qhelp", "<qhelp>", help("<p>Fixed</p>")],
  ["qlpress.yml", "sight: {}\n", "site: {}\n"],
])("a fault in %s shows on the page and in the terminal until it is fixed", async (file, broken, fixed) => {
  workspace.write({ [file]: broken });
  await soon("queries/java/dead.html").toContain(`The build would fail${file}:1:`);
  expect(said.at(-1)).toContain(`${file}:1:`);
  workspace.write({ [file]: fixed });
  await soon("queries/java/dead.html").not.toContain("The build would fail");
});

test("serves a page's images and a search index, and none of the workspace's files", async () => {
  const html = await (await fetch(`${server.url}queries/java/path.html`)).text();
  const image = await fetch(new URL(/src="([^"]*flow\.png)"/.exec(html)![1]!, server.url));
  expect(Buffer.from(await image.arrayBuffer())).toEqual(PIXEL);
  const statuses = [];
  for (const address of ["search/index.json", "search/words.json", "java/ql/src/Path.ql", "..%2Fserver/app.js", "%"]) {
    statuses.push((await fetch(server.url + address)).status);
  }
  expect(statuses).toEqual([200, 200, 404, 404, 404]);
});

test("listens on loopback, leads to its base, and answers to no other name", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/docs\/$/);
  expect((await fetch(new URL("/", server.url))).url).toBe(server.url);
  const status = await new Promise((resolve) =>
    http.get(server.url, { headers: { host: "example.com" } }, (response) => resolve(response.resume().statusCode)),
  );
  expect(status).toBe(403);
});

test("a port that is taken is a usage error", async () => {
  const port = Number(new URL(server.url).port);
  await expect(startServer({ folder: workspace.root, base: "/", port })).rejects.toThrow(`Port ${port} is in use`);
});
