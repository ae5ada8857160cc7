export const CHANGELOG_FILE = "CHANGELOG.md";

const PACK_FILE =
  /^(?:(.*)\/)?(?:qlpack\.yml|codeql-pack(?:\.release)?\.yml|package\.json|change-notes\/released\/[^/]+\.md)$/;

/** Whether a path ends in `CHANGELOG.md`, in any letter case. */
export function isChangelogName(file: string): boolean {
  return /(^|\/)changelog\.md$/i.test(file);
}

/** The folder of the pack that `file` would be the manifest, record, changelog or an archive file of. */
export function ownerFolderOf(file: string): string | undefined {
  if (isChangelogName(file)) return file.slice(0, -CHANGELOG_FILE.length - 1) || ".";
  const match = PACK_FILE.exec(file);
  return match ? (match[1] ?? ".") : undefined;
}
