package io.tandemsim.csp.internal.adapter.source;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.process.ProcessTree;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Finds and runs the programs that are installed, as a federate with this {@code environment} would see them. */
record Tools(Map<String, String> environment) {
    private static final List<String> ENDINGS = File.separatorChar == '/' ? List.of("") : List.of(".exe", ".bat");
    private static final int MOST_MINUTES = 10;

    /** How a program ended, and what it printed. */
    record Outcome(int status, List<String> lines) {}

    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.getOrDefault(name, System.getenv(name)))
                .filter(value -> !value.isEmpty());
    }

    Optional<Path> onPath(String program) {
        return variable("PATH").stream()
                .flatMap(path -> Stream.of(path.split(File.pathSeparator)))
                .flatMap(folder -> in(folder, program).stream())
                .findFirst();
    }

    static Optional<Path> in(String folder, String program) {
        return ENDINGS.stream()
                .map(ending -> new File(folder, program + ending))
                .filter(file -> file.isAbsolute() && file.isFile() && file.canExecute())
                .map(File::toPath)
                .findFirst();
    }

    Outcome run(List<String> command, Path folder) throws IOException {
        Path printed = Files.createTempFile("tandem-", ".log");
        try {
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(printed.toFile());
            builder.environment().putAll(environment);
            int status = await(ProcessTree.start(builder), command.get(0));
            return new Outcome(
                    status, decode(Files.readAllBytes(printed)).lines().toList());
        } finally {
            Files.deleteIfExists(printed);
        }
    }

    private static int await(ProcessTree tree, String name) {
        Process process = tree.root();
        try {
            if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
                throw new FederationException(name + " did not finish within " + MOST_MINUTES + " minutes");
            }
            return process.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FederationException("the wait for " + name + " was interrupted", e);
        } finally {
            tree.end();
        }
    }

    private static String decode(byte[] bytes) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.defaultCharset());
        }
    }
}
