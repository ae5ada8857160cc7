void installTheme(ZipFile theme, Path folder) throws IOException {
    for (ZipEntry entry : Collections.list(theme.entries())) {
        // BAD: the name of the entry may lead anywhere.
        Path target = folder.resolve(entry.getName());
        Files.copy(theme.getInputStream(entry), target, REPLACE_EXISTING);
    }
}
