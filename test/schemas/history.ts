import { createHash } from "node:crypto";
import { manifest } from "../support/packs.js";

export const SCHEMA = "go/ql/lib/go.dbscheme";
export const FILLED_IN = "description: One more table\ncompatibility: full\n";

export const MANIFESTS = {
  "go/ql/lib/qlpack.yml": manifest("acme/go-all", { library: true, dbscheme: "go.dbscheme", upgrades: "upgrades" }),
  "go/downgrades/qlpack.yml": "name: acme/go-downgrades\nlibrary: true\ndowngrades: .\n",
};

/** The schema with this many tables. */
export const version = (tables: number) =>
  Array.from({ length: tables }, (_, n) => `t${n + 1}(int id: @t);\n`).join("");

export const hash = (text: string) => createHash("sha1").update(`blob ${text.length}\0${text}`).digest("hex");
export const up = (from: number) => `go/ql/lib/upgrades/${hash(version(from))}`;
export const down = (from: number) => `go/downgrades/${hash(version(from))}`;

export function script(folder: string, from: number, to: number, properties = FILLED_IN) {
  return {
    [`${folder}/old.dbscheme`]: version(from),
    [`${folder}/go.dbscheme`]: version(to),
    [`${folder}/upgrade.properties`]: properties,
  };
}

/** A workspace whose schema has been through these versions, with both scripts for each change. */
export function history(...versions: number[]): Record<string, string> {
  const changes = versions.slice(1).map((to, index) => [versions[index]!, to] as const);
  const scripts = changes.flatMap(([from, to]) => [script(up(from), from, to), script(down(to), to, from)]);
  return Object.assign({ ...MANIFESTS, [SCHEMA]: version(versions.at(-1)!) }, ...scripts);
}

export function without(files: Record<string, string>, ...prefixes: string[]) {
  return Object.fromEntries(Object.entries(files).filter(([file]) => !prefixes.some((each) => file.startsWith(each))));
}

export function withCrlf(files: Record<string, string>) {
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replaceAll("\n", "\r\n")]));
}
