package io.tandemsim.cli.internal.files;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Finds a Python that has SimPy. The first Python on the PATH is often another one. */
public final class Pythons {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    public static final String USUAL_NAME = WINDOWS ? "python" : "python3";

    private static final Duration LONGEST_START = Duration.ofSeconds(20);

    private Pythons() {}

    /** Returns the command for such a Python: a bare name if that will do, and otherwise its path. */
    public static Optional<String> withSimPy() throws InterruptedException {
        List<String> commands = new ArrayList<>(List.of(USUAL_NAME, WINDOWS ? "py" : "python"));
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, WINDOWS ? "python.exe" : USUAL_NAME))
                .filter(file -> file.isAbsolute() && file.canExecute())
                .forEach(file -> commands.add(file.toString()));
        for (String command : commands) {
            if (hasSimPy(command)) {
                return Optional.of(command);
            }
        }
        return Optional.empty();
    }

    private static boolean hasSimPy(String command) throws InterruptedException {
        Process python;
        try {
            python = new ProcessBuilder(command, "-c", "from simpy import Environment")
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException notInstalled) {
            return false;
        }
        try {
            return python.waitFor(LONGEST_START.toSeconds(), TimeUnit.SECONDS) && python.exitValue() == 0;
        } finally {
            python.destroyForcibly();
        }
    }
}
