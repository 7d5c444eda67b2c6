package io.tandemsim.csp.internal.adapter.source;

import io.tandemsim.csp.FederationException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Java development kit, of version 8 or later. The program starts at the class that is named after its first file. */
record Jdk(Path javac) implements Toolchain {
    static Optional<Toolchain> find(Tools tools) {
        return tools.variable("JAVA_HOME")
                .flatMap(Jdk::compilerIn)
                .or(() -> tools.onPath("javac"))
                .or(() -> compilerIn(System.getProperty("java.home")))
                .map(Jdk::new);
    }

    @Override
    public List<String> compileCommand(Job job) {
        // The options for the compiler's own JVM make it start sooner.
        List<String> command =
                new ArrayList<>(List.of(javac.toString(), "-J-XX:TieredStopAtLevel=1", "-J-Dfile.encoding=UTF-8"));
        command.addAll(List.of("-encoding", "UTF-8", "-g", "-d", job.folder().toString(), "-cp", classPath(job)));
        job.sources().forEach(source -> command.add(source.toString()));
        return command;
    }

    @Override
    public List<String> startCommand(Job job) throws IOException {
        // The 'java' on the PATH may be older than the compiler, so the compiler's own is used.
        return List.of(
                javac.toRealPath().resolveSibling("java").toString(),
                "-Dfile.encoding=UTF-8",
                "-Dstdout.encoding=UTF-8",
                "-Dstderr.encoding=UTF-8",
                "-cp",
                classPath(job),
                mainClass(job));
    }

    private static Optional<Path> compilerIn(String home) {
        return Tools.in(home + File.separator + "bin", "javac");
    }

    private static String classPath(Job job) {
        Path client = job.clients().resolve("java/target/tandem-client.jar");
        if (!Files.isRegularFile(client)) {
            throw new FederationException(
                    "Tandem's Java client is missing from " + client + ". In a checkout, 'mvn package' builds it");
        }
        return Stream.concat(Stream.of(job.folder(), client), job.libraries().stream())
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
    }

    /** The class may be in a package, which its folder among the compiled classes shows. */
    private static String mainClass(Job job) throws IOException {
        String file = String.valueOf(job.sources().get(0).getFileName());
        String name = file.substring(0, file.lastIndexOf('.'));
        try (Stream<Path> compiled = Files.walk(job.folder())) {
            return compiled.filter(each -> each.endsWith(name + ".class"))
                    .map(each -> job.folder().relativize(each.resolveSibling(name)))
                    .map(each -> each.toString().replace(File.separatorChar, '.'))
                    .sorted()
                    .findFirst()
                    .orElseThrow(() -> new FederationException(file + " has no class " + name
                            + ". The first file of 'source' must be named after the class that has 'main'"));
        }
    }
}
