package io.tandemsim.cli.internal.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a command that writes one file, or else prints it. */
public final class OutputFileOptions {
    @Option(names = "--out", paramLabel = "FILE", description = "Write to this file, and do not print.")
    @Nullable
    Path file;

    @Option(names = "--force", description = "Replace the file if it exists and differs.")
    boolean force;

    public void write(String text, Subcommand command) throws IOException {
        if (file == null) {
            command.out().print(text);
            return;
        }
        if (Files.isDirectory(file)) {
            throw command.badUsage("--out must name a file, but " + file + " is a folder");
        }
        if (!force && Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), text.getBytes(UTF_8))) {
            throw command.badUsage(file + " exists. Add --force to replace it");
        }
        try (ResultFolder folder = ResultFolder.open(Objects.requireNonNullElse(file.getParent(), Path.of(".")))) {
            folder.write(file.getFileName().toString(), path -> Files.writeString(path, text));
            folder.commit().forEach(command.out()::println);
        }
    }
}
