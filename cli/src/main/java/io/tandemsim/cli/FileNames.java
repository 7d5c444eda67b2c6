package io.tandemsim.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Makes file names from the user's names. */
final class FileNames {
    private FileNames() {}

    /** One plain part of a path, with nothing in it that a shell or a file system would take badly. */
    static String safe(String name) {
        String safe = name.replaceAll("[^\\p{L}\\p{N}_]+", "-").replaceAll("^-|-$", "");
        try {
            return Path.of(safe.isEmpty() ? "unnamed" : safe).toString();
        } catch (InvalidPathException notInThisLocale) {
            return safe.replaceAll("[^\\w-]", "_");
        }
    }
}
