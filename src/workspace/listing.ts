/** Folders of installed packages, caches and history. */
export const FOREIGN_FOLDERS = ["node_modules", ".codeql", ".git"];
const IN_FOREIGN_FOLDER = /(^|\/)(node_modules|\.codeql|\.git)\//;

export function inForeignFolder(file: string): boolean {
  return IN_FOREIGN_FOLDER.test(file);
}

/** The part of a listing that lies below `folder`. */
export function below(listing: readonly string[], folder: string): readonly string[] {
  if (folder === ".") return listing;
  const countBefore = (text: string): number => {
    let [low, high] = [0, listing.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((listing[middle] ?? "") < text) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  // "0" is the character after "/".
  return listing.slice(countBefore(`${folder}/`), countBefore(`${folder}0`));
}
