package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.files.LineFollower;
import io.tandemsim.rti.internal.thread.PeriodicTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Shows the warnings that federates' processes give during a run, such as that a model is still computing. Each adds to a file. */
final class ChildWarnings implements AutoCloseable {
    private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

    private final List<LineFollower> files = new ArrayList<>();
    private final Consumer<String> warn;
    private final PeriodicTask follower;

    ChildWarnings(List<Path> paths, Consumer<String> warn) throws IOException {
        this.warn = warn;
        for (Path path : paths) {
            LineFollower file = new LineFollower(path);
            file.restart();
            files.add(file);
        }
        this.follower = new PeriodicTask(POLL_INTERVAL, this::show);
    }

    /** Gives a warning, in a federate's process. */
    static synchronized void add(Path file, String warning) {
        try {
            Files.writeString(file, warning + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            // A warning that cannot be passed on is no reason to stop the run.
        }
    }

    @Override
    public void close() {
        follower.close();
        show();
    }

    private void show() {
        files.forEach(file -> file.readNew(warn));
    }
}
