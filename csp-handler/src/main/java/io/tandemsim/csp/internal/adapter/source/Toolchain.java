package io.tandemsim.csp.internal.adapter.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A compiler that is installed, and the runtime that goes with it. */
interface Toolchain {
    /** Makes what it needs in the job's folder, and returns the command that compiles the job there. */
    List<String> compileCommand(Job job) throws IOException;

    /** Returns the command that starts the compiled program. */
    List<String> startCommand(Job job) throws IOException;

    /**
     * What is to be compiled. All the paths are absolute.
     *
     * @param clients the folder of Tandem's clients
     * @param folder an empty folder for what the compiler makes
     */
    record Job(List<Path> sources, List<Path> libraries, Path clients, Path folder) {}
}
