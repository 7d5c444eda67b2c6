package io.tandemsim.csp.internal.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tandemsim.rti.internal.thread.Daemons;
import io.tandemsim.rti.internal.thread.Uninterruptibly;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * A process that kills another and its descendants once this JVM has gone. It waits on a pipe from this JVM, which the
 * system closes however the JVM ends. So it needs nothing of the program that it watches.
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

    private static final String SHELL = "/bin/sh";
    private static final boolean HAS_SHELL = !Executables.WINDOWS && new File(SHELL).canExecute();

    private final Process watcher;

    private Watchdog(Process watcher) {
        this.watcher = watcher;
    }

    /** Starts a watchdog for a process that is about to be started, and marks that process's environment. */
    static Watchdog start(Map<String, String> environment) throws IOException {
        String mark =
                "TANDEM_CHILD_" + Long.toHexString(ThreadLocalRandom.current().nextLong());
        environment.put(mark, "1");
        // In a session of its own, the shell survives a kill of this JVM's whole process group.
        ProcessBuilder builder = new ProcessBuilder(
                        HAS_SHELL
                                ? Sessions.inNewSession(List.of(SHELL, "-c", SCRIPT, "tandem-watchdog", mark), null)
                                : javaCommand())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        // The user's options, such as a large heap, are not meant for this JVM.
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        return new Watchdog(builder.start());
    }

    void watch(Process process) {
        tell(Long.toString(process.pid()));
    }

    /** Has the watchdog do at once what it would do if this JVM died. */
    void killAll() {
        Daemons.closeQuietly(watcher.getOutputStream());
        Uninterruptibly.await(LONGEST_KILL, nanos -> watcher.waitFor(nanos, TimeUnit.NANOSECONDS));
    }

    /** Kills what a process that has ended has left in its process group, where there are such groups. */
    void killGroup() {
        if (HAS_SHELL) {
            tell("ended");
            killAll();
        } else {
            watcher.destroyForcibly();
        }
    }

    private static List<String> javaCommand() throws IOException {
        try {
            Path classes = Path.of(WatchdogProgram.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return List.of(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-Xmx16m",
                    "-Xint",
                    "-Xrs",
                    "-XX:+UseSerialGC",
                    "-cp",
                    classes.toString(),
                    WatchdogProgram.class.getName());
        } catch (URISyntaxException e) {
            throw new IOException("Tandem's classes are not in a file", e);
        }
    }

    private void tell(String line) {
        try {
            watcher.getOutputStream().write((line + "\n").getBytes(UTF_8));
            watcher.getOutputStream().flush();
        } catch (IOException killed) {
            // This JVM still kills the descendants that it can see.
        }
    }
}
