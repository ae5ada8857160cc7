void installTheme(ZipFile theme, Path folder) throws IOException {
    Path root = folder.toRealPath();
    for (ZipEntry entry : Collections.list(theme.entries())) {
        String name = entry.getName();
        Path target = root.resolve(name).normalize();
        // GOOD: nothing is written outside the folder.
        if (!target.startsWith(root)) {
            throw new ZipException("Entry leaves the theme's folder: " + name);
        }
        Files.copy(theme.getInputStream(entry), target, REPLACE_EXISTING);
    }
}
