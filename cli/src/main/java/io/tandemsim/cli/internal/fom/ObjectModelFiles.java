package io.tandemsim.cli.internal.fom;

import io.tandemsim.ets.ObjectModel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Parameters;

/** The object models that a command is given. */
final class ObjectModelFiles {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "IEEE 1516 XML of 2000, 2010 or 2025, or an HLA 1.3 FED file.")
    List<Path> files = List.of();

    List<ObjectModel> read(Consumer<String> warnings) {
        return files.stream().map(file -> ObjectModel.read(file, warnings)).toList();
    }
}
