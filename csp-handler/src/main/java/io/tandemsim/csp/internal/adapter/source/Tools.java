package io.tandemsim.csp.internal.adapter.source;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.process.ProcessTree;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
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
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().putAll(environment);
        ProcessTree tree = ProcessTree.start(builder);
        Process process = tree.root();
        // A read cannot be interrupted or given a time limit, so another thread makes it.
        FutureTask<Outcome> outcome = new FutureTask<>(() -> {
            String printed = decode(process.getInputStream().readAllBytes());
            return new Outcome(process.waitFor(), printed.lines().toList());
        });
        Daemons.start("compiler-output", outcome);
        try {
            return outcome.get(MOST_MINUTES, TimeUnit.MINUTES);
        } catch (TimeoutException e) {
            throw new FederationException(command.get(0) + " did not finish within " + MOST_MINUTES + " minutes", e);
        } catch (ExecutionException e) {
            throw new IOException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FederationException("the wait for " + command.get(0) + " was interrupted", e);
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
