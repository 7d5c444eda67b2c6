package io.tandemsim.cli.internal.files;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;

/** Makes file names from the user's names. */
public final class FileNames {
    private FileNames() {}

    /** Returns the name as one part of a path, without characters that are special to a shell or a file system. */
    public static String safe(String name) {
        return usable(name.replaceAll("[^\\p{L}\\p{N}_]+", "-").replaceAll("^-|-$", ""));
    }

    /**
     * Returns the name, changed only where some file system requires it. The result differs from every name in
     * {@code taken}, ignoring case, and is added to that set.
     */
    public static String distinct(String name, Set<String> taken) {
        String base = usable(name.replaceAll("[/\\\\:*?\"<>|]|^[.]", "_"));
        String candidate = base;
        for (int n = 2; !taken.add(candidate.toLowerCase(Locale.ROOT)); n++) {
            candidate = base + "-" + n;
        }
        return candidate;
    }

    private static String usable(String name) {
        // File systems allow 255 bytes, and Windows keeps some names for devices.
        String shortened = name.replaceFirst("^(.{60}).+", "$1")
                .replaceFirst("(?i)^(con|prn|aux|nul|(com|lpt)\\d)(?=$|[.])", "$1_");
        try {
            return Path.of(shortened.isEmpty() ? "unnamed" : shortened).toString();
        } catch (InvalidPathException notInThisLocale) {
            return shortened.replaceAll("[^\\w-]", "_");
        }
    }
}
