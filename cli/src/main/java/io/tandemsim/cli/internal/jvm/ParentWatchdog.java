package io.tandemsim.cli.internal.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** Stops a child JVM in good order when its parent dies or asks it to. The child notices because the pipe to its standard input closes. */
public final class ParentWatchdog {
    private static final AtomicBoolean WATCHING = new AtomicBoolean();

    private ParentWatchdog() {}

    /** Starts watching. Lines that the parent sends go to the first caller's {@code lines}, on the watching thread. */
    public static void exitWithParent(Consumer<String> lines) {
        if (WATCHING.getAndSet(true)) {
            return;
        }
        Daemons.start("parent", () -> {
            try {
                new BufferedReader(new InputStreamReader(System.in, UTF_8))
                        .lines()
                        .forEach(lines);
            } finally {
                StopSignal.raise();
            }
        });
    }
}
