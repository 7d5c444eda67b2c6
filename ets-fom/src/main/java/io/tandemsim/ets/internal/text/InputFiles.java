package io.tandemsim.ets.internal.text;

import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the bytes of a file that the user named, and explains why if that fails. */
public final class InputFiles {
    /**
     * File name patterns for scenarios, object models and data files. Only a file of the same kind is suggested for a
     * missing one.
     */
    private static final List<String> KINDS =
            List.of("(?i).*\\.(ya?ml|json)", "(?i).*\\.(xml|fed|xsd)", "(?i).*\\.(csv|tsv|txt|xlsx|xlsm)");

    private InputFiles() {}

    /** The whole file. {@code unreadable} turns the reason for a failure into the error to throw. */
    public static byte[] bytes(Path file, Function<String, ScenarioException> unreadable) {
        if (Files.isDirectory(file)) {
            throw unreadable.apply("this is a folder, not a file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(InputLimits.MAX_FILE_BYTES + 1);
            if (bytes.length > InputLimits.MAX_FILE_BYTES) {
                throw unreadable.apply(
                        "the file is larger than the limit of " + (InputLimits.MAX_FILE_BYTES >> 20) + " MiB");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw unreadable.apply("no such file." + similarFile(file));
        } catch (AccessDeniedException e) {
            throw unreadable.apply("no permission to read the file");
        } catch (IOException e) {
            throw unreadable.apply("cannot read the file: " + e.getMessage());
        }
    }

    private static String similarFile(Path missing) {
        Path absolute = missing.toAbsolutePath();
        String kind =
                KINDS.stream().filter(absolute.toString()::matches).findFirst().orElse(KINDS.get(0));
        try (Stream<Path> siblings = Files.list(absolute.resolveSibling("."))) {
            List<String> names = siblings.map(path -> path.getFileName().toString())
                    .filter(name -> name.matches(kind))
                    .sorted()
                    .toList();
            return names.isEmpty()
                    ? ""
                    : NameSuggestions.hint(absolute.getFileName().toString(), names);
        } catch (IOException e) {
            return "";
        }
    }
}
