import type { DecodeOptions } from "./encoding.js";

/** How large one kind of input may be, and how it is decoded. */
export interface SizeLimit extends DecodeOptions {
  readonly bytes: number;
  /** The kind of input, as it reads after "the limit for". */
  readonly subject: string;
}

const KIB = 1024;
const MIB = 1024 * KIB;

export const LIMITS = {
  note: { bytes: 64 * KIB, subject: "a change note" },
  settings: { bytes: MIB, subject: "a manifest or settings file", anyCodePage: true },
  help: { bytes: MIB, subject: "a help file or sample" },
  document: { bytes: 4 * MIB, subject: "a guide or library file" },
  changelog: { bytes: 4 * MIB, subject: "a changelog", anyCodePage: true },
  page: { bytes: 8 * MIB, subject: "a page with its includes expanded" },
  asset: { bytes: 32 * MIB, subject: "an image or lock file", anyCodePage: true },
} as const satisfies Record<string, SizeLimit>;

/** How deep elements, lists and includes may nest. */
export const MAX_NESTING = 64;

/** How many aliases a YAML file may have. The parser searches the whole file for the anchor of each. */
export const MAX_YAML_ALIASES = 1000;

export function formatSize(bytes: number): string {
  const [unit, name] = bytes >= MIB ? [MIB, "MiB"] : [KIB, "KiB"];
  return `${Math.ceil((bytes / unit) * 10) / 10} ${name}`;
}
