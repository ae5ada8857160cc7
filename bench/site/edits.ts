import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { EVENTS_ADDRESS } from "../../src/site/protocol.js";
import { median, qlpress } from "../measure.js";
import type { Result } from "../suite.js";

const EDITS = 5;
const BETWEEN_EDITS_MS = 3000;

export function addSentence(file: string, sentence: string): void {
  const text = fs.readFileSync(file, "utf8");
  if (file.endsWith(".qhelp"))
    fs.writeFileSync(file, text.replace("</qhelp>", `<overview><p>${sentence}</p></overview></qhelp>`));
  else if (file.endsWith(".ql")) fs.writeFileSync(file, text.replace("@name ", `@name ${sentence} `));
  else fs.writeFileSync(file, `${text.trimEnd()}\n${file.includes("change-notes") ? "* " : "\n"}${sentence}\n`);
}

/** Each source gets a mark, by which its page is found among the built ones. */
export function markOf(kind: string): string {
  return `Marked${kind.replace(" ", "")}`;
}

/** Times what an open tab does after a save: wait for the server's message, and fetch the page again. */
export async function timeLiveEdits(
  root: string,
  env: Record<string, string>,
  sources: Record<string, string>,
  built: string,
): Promise<Result[]> {
  const [node = "", ...args] = qlpress(root, "site", "dev", "--port", "0").command;
  const server = spawn(node, args, {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const url = /http\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? "";
    const results: Result[] = [];
    for (const [kind, file] of Object.entries(sources)) {
      const page = url + pageShowing(markOf(kind), built);
      const times: number[] = [];
      for (let edit = 0; edit < EDITS; edit++) times.push(await timeEdit(url, page, file, `Edit${edit}.`));
      const detail = `the slowest of ${EDITS} took ${Math.round(Math.max(...times))} ms`;
      results.push({
        name: `site dev, from saving a ${kind} to its new page`,
        value: median(times),
        unit: "ms",
        atMost: 1000,
        detail,
      });
    }
    return results;
  } finally {
    server.kill();
  }
}

function pageShowing(mark: string, built: string): string {
  const pages = fs.readdirSync(built, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".html"));
  // A note also shows on the home page and beside the queries that it names, which sort after its own page.
  // For a query's name, any page that lists it serves.
  const page = pages.sort().find((file) => fs.readFileSync(path.join(built, file), "utf8").includes(mark));
  if (!page) throw new Error(`No built page shows ${mark}.`);
  return page.replaceAll(path.sep, "/");
}

async function timeEdit(url: string, page: string, file: string, sentence: string): Promise<number> {
  await (await fetch(page)).text();
  await setTimeout(BETWEEN_EDITS_MS);
  const events = (await fetch(url + EVENTS_ADDRESS, { signal: AbortSignal.timeout(60_000) })).body?.getReader();
  await events?.read();
  const start = performance.now();
  addSentence(file, sentence);
  do await events?.read();
  while (!(await (await fetch(page)).text()).includes(sentence));
  const elapsed = performance.now() - start;
  await events?.cancel();
  return elapsed;
}
