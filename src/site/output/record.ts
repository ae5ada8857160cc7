import fs from "node:fs";
import path from "node:path";
import * as v from "valibot";
import { digest } from "../../workspace/cache.js";
import { PAYLOAD_ID } from "../protocol.js";

export const RECORD = ".qlpress-site.json";

const recordSchema = v.union([
  v.object({ format: v.literal(2), base: v.string(), files: v.array(v.string()) }),
  // Format 1 has no number, and names only the files and folders at the top.
  v.object({ format: v.optional(v.literal(1)), base: v.string(), entries: v.array(v.string()) }),
]);

/** The files other than pages and images that builds of format 1 put in their folders. */
const FORMAT_1_ASSETS = [
  /^assets\/(chunks\/)?(app|style|theme|framework|metadata|inter-[a-z-]+)\.[\w-]{8}\.(js|css|woff2)$/,
  /^pagefind\/(pagefind(-worker)?\.js|pagefind-entry\.json|wasm\.\w+\.pagefind|[\w/.]+\.pf_[a-z]+)$/,
];

/** What the last build wrote into `folder`, if qlpress built there. */
export function readBuildRecord(folder: string): v.InferOutput<typeof recordSchema> | undefined {
  try {
    return v.parse(recordSchema, JSON.parse(fs.readFileSync(path.join(folder, RECORD), "utf8")));
  } catch {
    return undefined;
  }
}

export function recordText(base: string, files: Iterable<string>): string {
  return `${JSON.stringify({ format: 2, base, files: [...new Set(files)].sort() }, undefined, 1)}\n`;
}

/** The files in `folder` that qlpress wrote. They are found on the disk, so a forged record cannot lead outside. */
export function ownFiles(folder: string): Set<string> {
  const record = readBuildRecord(folder);
  if (!record) return new Set();
  const listed = new Set(record.format === 2 ? record.files : record.entries);
  const present = filesIn(folder, new Set([...listed].map((file) => file.split("/")[0])));
  return new Set(present.filter((file) => listed.has(file) || (record.format !== 2 && isOfFormat1(folder, file))));
}

/** The regular files in a folder, or only in its entries with the given names. Symbolic links are not followed. */
export function filesIn(folder: string, only?: ReadonlySet<string | undefined>): string[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (only && !only.has(entry.name)) return [];
    if (entry.isDirectory()) return filesIn(path.join(folder, entry.name)).map((file) => `${entry.name}/${file}`);
    return entry.isFile() ? entry.name : [];
  });
}

/** A record of format 1 does not tell qlpress's files from those that were added later, so each must show it. */
function isOfFormat1(folder: string, file: string): boolean {
  const content = () => fs.readFileSync(path.join(folder, file));
  if (file.startsWith("files/")) return file.startsWith(`files/${digest(content()).slice(0, 12)}-`);
  if (!file.endsWith(".html")) return FORMAT_1_ASSETS.some((pattern) => pattern.test(file));
  // A page names its own path, and a copy of it does not.
  const page = content();
  return page.includes(`id="${PAYLOAD_ID}"`) && page.includes(`"relativePath":"${file.replace(/html$/, "md")}"`);
}
