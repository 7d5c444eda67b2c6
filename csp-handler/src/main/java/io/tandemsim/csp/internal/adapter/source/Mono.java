package io.tandemsim.csp.internal.adapter.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Mono's C# compiler and runtime. The program has symbols, so that an error can name its line. */
record Mono(Path mcs, Path mono) implements Toolchain {
    private static final String PROGRAM = "tandem-model.exe";

    static Optional<Toolchain> find(Tools tools) {
        return tools.onPath("mcs").flatMap(mcs -> tools.onPath("mono").map(mono -> new Mono(mcs, mono)));
    }

    @Override
    public List<String> compileCommand(Job job) throws IOException {
        List<String> command = new ArrayList<>(List.of(mcs.toString(), "-debug", "-codepage:utf8", "-out:" + PROGRAM));
        command.addAll(CSharpFiles.arguments(job));
        return command;
    }

    @Override
    public List<String> startCommand(Job job) {
        return List.of(mono.toString(), "--debug", job.folder().resolve(PROGRAM).toString());
    }
}
