import { packageVersion } from "../../findings/installation.js";
import type { Help } from "../help.js";
import { sibling } from "../paths.js";

const LEVELS = new Map([
  ["error", "error"],
  ["recommendation", "note"],
]);

/** The rule for one query, in the shape that code scanning reads from the CodeQL CLI. */
export function sarifRule({ path, title, query }: Help, markdown: string): object {
  const id = query?.id ?? sibling(path, "");
  return {
    id,
    name: id,
    shortDescription: { text: title },
    fullDescription: { text: query?.description ?? title },
    defaultConfiguration: { enabled: true, level: LEVELS.get(query?.severity ?? "") ?? "warning" },
    help: { text: markdown, markdown },
    properties: {
      tags: [...new Set(query?.tags)],
      description: query?.description,
      id: query?.id,
      kind: query?.kind,
      name: query?.name,
      precision: query?.precision,
      "problem.severity": query?.severity,
      "security-severity": query?.securitySeverity,
    },
  };
}

export function sarifLog(rules: readonly object[], minify: boolean): string {
  const log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "qlpress", semanticVersion: packageVersion(), rules } }, results: [] }],
  };
  return `${JSON.stringify(log, undefined, minify ? undefined : 2)}\n`;
}
