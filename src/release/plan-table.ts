import type { Colors } from "picocolors/types.js";
import { printable } from "../text/phrasing.js";
import type { PackRelease } from "./pack-release.js";

/** A line for each pack: its old and new version, and why. */
export function planAsTable(packs: readonly PackRelease[], colors: Colors): string {
  const column = (key: "name" | "oldVersion" | "newVersion"): ((pack: PackRelease) => string) => {
    const width = Math.max(...packs.map((pack) => printable(pack[key]).length));
    return (pack) => printable(pack[key]).padEnd(width);
  };
  const [name, from, to] = [column("name"), column("oldVersion"), column("newVersion")];
  const lines = packs.map(
    (pack) =>
      `${colors.bold(name(pack))}  ${from(pack)} → ${colors.green(to(pack))}  ${colors.dim(printable(pack.reason))}\n`,
  );
  return lines.join("");
}
