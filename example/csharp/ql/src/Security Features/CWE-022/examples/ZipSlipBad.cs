void InstallTheme(ZipArchive theme, string folder)
{
    foreach (var entry in theme.Entries)
    {
        // BAD: the name of the entry may lead anywhere.
        entry.ExtractToFile(Path.Combine(folder, entry.FullName), overwrite: true);
    }
}
