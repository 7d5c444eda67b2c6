package io.tandemsim.csp.internal.adapter.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The files of a C# program, as arguments that both C# compilers take. Tandem's client is compiled into the program. */
final class CSharpFiles {
    private CSharpFiles() {}

    /** Copies the libraries to the job's folder, where the runtime looks for them. */
    static List<String> arguments(Toolchain.Job job) throws IOException {
        List<String> arguments = new ArrayList<>();
        for (Path library : job.libraries()) {
            Files.copy(library, job.folder().resolve(String.valueOf(library.getFileName())));
            arguments.add("-r:" + library.getFileName());
        }
        job.sources().forEach(source -> arguments.add(source.toString()));
        // A build of the client's project leaves generated source in other folders.
        for (String folder : List.of("csharp", "csharp/Internal")) {
            try (Stream<Path> files = Files.list(job.clients().resolve(folder))) {
                files.map(Path::toString)
                        .filter(file -> file.endsWith(".cs"))
                        .sorted()
                        .forEach(arguments::add);
            }
        }
        return arguments;
    }
}
