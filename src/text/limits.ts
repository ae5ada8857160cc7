/** A ceiling on the size of one kind of input. */
export interface SizeLimit {
  readonly bytes: number;
  /** The kind of input, as it reads after "the limit for". */
  readonly subject: string;
}

const KIB = 1024;
const MIB = 1024 * KIB;

export const LIMITS = {
  note: { bytes: 64 * KIB, subject: "a change note" },
  settings: { bytes: MIB, subject: "a manifest or settings file" },
  help: { bytes: MIB, subject: "a help file or sample" },
  document: { bytes: 4 * MIB, subject: "a guide, changelog or library file" },
  page: { bytes: 8 * MIB, subject: "a page with its includes expanded" },
  asset: { bytes: 32 * MIB, subject: "an image or lock file" },
} as const satisfies Record<string, SizeLimit>;

/** How deep elements, lists and includes may nest. */
export const MAX_NESTING = 64;

/** How many aliases a YAML file may have. The parser searches the whole file for the anchor of each. */
export const MAX_YAML_ALIASES = 1000;

export function formatSize(bytes: number): string {
  const [unit, name] = bytes >= MIB ? [MIB, "MiB"] : [KIB, "KiB"];
  return `${Math.ceil((bytes / unit) * 10) / 10} ${name}`;
}
