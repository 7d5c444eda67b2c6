package io.tandemsim.cli.internal.files;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Finds a Python that has a library, such as SimPy. The first Python on the PATH is often another one. */
public final class Pythons {
    private static final boolean WINDOWS = File.separatorChar == '\\';

    public static final String USUAL_NAME = WINDOWS ? "python" : "python3";

    private static final Duration LONGEST_START = Duration.ofSeconds(20);

    /** Any folder of a library's name can be imported, and salabim needs greenlet only once it is used. */
    private static final Map<String, String> TRIALS = Map.of(
            "simpy", "from simpy import Environment",
            "salabim", "import salabim; salabim.Environment()",
            "ciw", "from ciw import Simulation");

    private Pythons() {}

    public static Optional<String> withSimPy() throws InterruptedException {
        return with("simpy");
    }

    /** Returns the command for a Python that has simpy, salabim or ciw: a bare name if that will do, and otherwise its path. */
    public static Optional<String> with(String module) throws InterruptedException {
        List<String> commands = new ArrayList<>(List.of(USUAL_NAME, WINDOWS ? "py" : "python"));
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, WINDOWS ? "python.exe" : USUAL_NAME))
                .filter(file -> file.isAbsolute() && file.canExecute())
                .forEach(file -> commands.add(file.toString()));
        for (String command : commands) {
            if (has(command, module)) {
                return Optional.of(command);
            }
        }
        return Optional.empty();
    }

    private static boolean has(String command, String module) throws InterruptedException {
        Process python;
        try {
            python = new ProcessBuilder(command, "-c", requireNonNull(TRIALS.get(module)))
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
