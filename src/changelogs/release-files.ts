const PACK_FILE =
  /^(?:(.*)\/)?(?:qlpack\.yml|codeql-pack(?:\.release)?\.yml|package\.json|CHANGELOG\.md|change-notes\/released\/[^/]+\.md)$/;

/** The folder of the pack that `file` would be the manifest, record, changelog or an archive file of. */
export function ownerFolderOf(file: string): string | undefined {
  const match = PACK_FILE.exec(file);
  return match ? (match[1] ?? ".") : undefined;
}
