import fs from "node:fs";
import path from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { scratch } from "../support/scratch.js";
import { found, titled } from "./support.js";

const PAGES = {
  ...Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`docs/page-${index}.rst`, titled(`Page ${index}`)])),
  "docs/a.rst": ":ref:`target`",
  "docs/b.rst": ".. include:: ../part.rst",
  "part.rst": `.. _target:\n\n${titled("Target")}`,
};
const BROKEN = ["docs/a.rst:1 error guide-link"];

afterEach(() => vi.unstubAllEnvs());

/** A workspace that was linted once, and the file of its cache. */
async function linted() {
  const workspace = scratch(PAGES);
  const folder = path.join(workspace.outside, "cache");
  vi.stubEnv("QLPRESS_CACHE_DIR", folder);
  expect(await found(workspace, "lint", "docs/a.rst")).toEqual([]);
  const file = path.join(folder, fs.readdirSync(folder)[0]!);
  const forge = () => fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace('"name":"target"', '"name":"x"'));
  return { workspace, file, forge };
}

test("what is known of the other pages comes from the cache", async () => {
  const { workspace, forge } = await linted();
  forge();
  expect(await found(workspace, "lint", "docs/a.rst")).toEqual(BROKEN);
});

test.each([{ "part.rst": "Text." }, { "docs/b.rst": "Text." }, { "docs/conf.py": 'exclude_patterns = ["b.rst"]' }])(
  "the edit %j is seen",
  async (edit) => {
    const { workspace } = await linted();
    expect(await found(workspace.write(edit), "lint", "docs/a.rst")).toEqual(BROKEN);
  },
);

test("a cache that is damaged, or that cannot be written, changes no result", async () => {
  const { workspace, file } = await linted();
  fs.truncateSync(file, 100);
  expect(await found(workspace, "lint", "docs/a.rst")).toEqual([]);
  vi.stubEnv("QLPRESS_CACHE_DIR", file);
  expect(await found(workspace, "lint", "docs/a.rst")).toEqual([]);
});

test("a cache that a pull request could have written is not read", async () => {
  const { workspace, file, forge } = await linted();
  forge();
  workspace.write({ [`cache/${path.basename(file)}`]: fs.readFileSync(file) });
  vi.stubEnv("QLPRESS_CACHE_DIR", workspace.path("cache"));
  expect(await found(workspace, "lint", "docs/a.rst")).toEqual([]);
});
