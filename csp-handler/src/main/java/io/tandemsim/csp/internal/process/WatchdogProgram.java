package io.tandemsim.csp.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Writer;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The {@link Watchdog} of a system with no POSIX shell, such as Windows. It runs in a small JVM of its own, and so uses no
 * other class of Tandem's. A process whose parent has died is no longer anyone's descendant, so it keeps a list.
 */
final class WatchdogProgram {
    private static final long LOOK_INTERVAL_MILLIS = 1000;

    private final Set<ProcessHandle> family = new HashSet<>();

    private WatchdogProgram() {}

    /** Reads a process id, and kills that process and its descendants when standard input closes. */
    public static void main(String[] arguments) throws IOException {
        BufferedReader parent = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        String root = parent.readLine();
        if (root == null) {
            return;
        }
        WatchdogProgram watchdog = new WatchdogProgram();
        ProcessHandle.of(Long.parseLong(root)).ifPresent(watchdog.family::add);
        Thread follower = new Thread(watchdog::follow);
        follower.setDaemon(true);
        follower.start();
        try {
            parent.transferTo(Writer.nullWriter());
        } finally {
            watchdog.killAll();
        }
    }

    private void follow() {
        while (true) {
            look();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(LOOK_INTERVAL_MILLIS));
        }
    }

    private synchronized void look() {
        family.removeIf(process -> !process.isAlive());
        family.addAll(family.stream().flatMap(ProcessHandle::descendants).toList());
    }

    private synchronized void killAll() {
        look();
        family.forEach(ProcessHandle::destroyForcibly);
    }
}
