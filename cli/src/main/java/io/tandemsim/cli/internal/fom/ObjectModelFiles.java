package io.tandemsim.cli.internal.fom;

import io.tandemsim.ets.ObjectModel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Parameters;

/** The arguments that name a command's object model files. */
final class ObjectModelFiles {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "An object model of the High Level Architecture (HLA): IEEE 1516 XML of 2000, 2010 or 2025,"
                    + " or a .fed file of HLA 1.3.")
    List<Path> files = List.of();

    List<ObjectModel> read(Consumer<String> warnings) {
        return files.stream().map(file -> ObjectModel.read(file, warnings)).toList();
    }
}
