void InstallTheme(ZipArchive theme, string folder)
{
    // GOOD: nothing is written outside the folder.
    theme.ExtractToDirectory(folder, overwriteFiles: true);
}
