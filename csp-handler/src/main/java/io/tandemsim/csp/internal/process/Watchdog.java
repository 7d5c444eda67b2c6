package io.tandemsim.csp.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * A shell that kills a process and its descendants once this JVM has gone. The shell waits on a pipe from this JVM, which
 * the system closes however the JVM ends. So it needs nothing of the program that it watches.
 */
final class Watchdog {
    /**
     * Reads the process id, and waits. A second line means that the process has ended in good order, and then only its
     * process group is killed. Otherwise so are its descendants, and on Linux every process whose environment has the
     * mark, which finds those that have left both their parent and their group.
     */
    private static final String SCRIPT = """
            trap '' HUP INT TERM
            mark=$1
            read -r root || exit
            if read -r ended; then
              kill -s KILL -- "-$root"
              exit
            fi
            parents=$(ps -A -o pid= -o ppid=)
            family=" $root " known=
            until [ "$family" = "$known" ]; do
              known=$family
              set -- $parents
              while [ $# -gt 1 ]; do
                case $family in
                  *" $1 "*) ;;
                  *" $2 "*) family="$family$1 " ;;
                esac
                shift 2
              done
            done
            kill -s KILL $family
            kill -s KILL -- "-$root"
            for file in $(grep -lF "$mark=" /proc/[0-9]*/environ); do
              file=${file%/environ}
              kill -s KILL "${file#/proc/}"
            done
            """;

    private static final Duration LONGEST_KILL = Duration.ofSeconds(3);

    private final Process shell;

    private Watchdog(Process shell) {
        this.shell = shell;
    }

    /** Starts a process under a watchdog. There is no watchdog on a system with no shell. */
    static Watched start(ProcessBuilder builder) throws IOException {
        if (Executables.WINDOWS) {
            Process process = builder.start();
            Optional<Watchdog> watchdog =
                    launch(List.of("cmd.exe", "/d", "/c", "set /p ended= & taskkill /F /T /PID " + process.pid()));
            // Windows soon gives the id of a process that has ended to another.
            watchdog.ifPresent(each -> each.endWith(process));
            return new Watched(process, watchdog);
        }
        String mark =
                "TANDEM_CHILD_" + Long.toHexString(ThreadLocalRandom.current().nextLong());
        builder.environment().put(mark, "1");
        // In a session of its own, the watchdog survives a kill of this JVM's whole process group.
        Optional<Watchdog> watchdog =
                launch(Sessions.inNewSession(List.of("/bin/sh", "-c", SCRIPT, "tandem-watchdog", mark), null));
        try {
            Process process = builder.start();
            watchdog.ifPresent(each -> each.tell(Long.toString(process.pid())));
            return new Watched(process, watchdog);
        } catch (IOException e) {
            watchdog.ifPresent(Watchdog::killAll);
            throw e;
        }
    }

    /** A process that has been started, and its watchdog. */
    record Watched(Process process, Optional<Watchdog> watchdog) {}

    /** Has the watchdog do at once what it would do if this JVM died. */
    void killAll() {
        Daemons.closeQuietly(shell.getOutputStream());
        Uninterruptibly.await(LONGEST_KILL, nanos -> shell.waitFor(nanos, TimeUnit.NANOSECONDS));
    }

    /** Kills what a process that has ended has left in its process group. */
    void killGroup() {
        if (Executables.WINDOWS) {
            shell.destroyForcibly();
        } else {
            tell("ended");
            killAll();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Killing cannot fail.
    private void endWith(Process process) {
        process.onExit().thenRun(shell::destroyForcibly);
    }

    private void tell(String line) {
        try {
            shell.getOutputStream().write((line + "\n").getBytes(UTF_8));
            shell.getOutputStream().flush();
        } catch (IOException killed) {
            // This JVM still kills the descendants that it can see.
        }
    }

    private static Optional<Watchdog> launch(List<String> command) {
        try {
            return Optional.of(new Watchdog(new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()));
        } catch (IOException noShell) {
            return Optional.empty();
        }
    }
}
