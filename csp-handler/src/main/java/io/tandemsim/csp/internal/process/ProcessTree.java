package io.tandemsim.csp.internal.process;

import java.io.IOException;
import java.util.List;

/** A child process and all that it starts. None of them outlives this JVM, even if the JVM is killed outright. */
public final class ProcessTree {
    /** The system property that says that the user gave {@code --debug}. */
    public static final String DEBUG_PROPERTY = "tandem.debug";

    /** The environment variable by which a child process learns of {@code --debug}. */
    public static final String DEBUG_VARIABLE = "TANDEM_DEBUG";

    private final Process root;
    private final Watchdog watchdog;

    private ProcessTree(Process root, Watchdog watchdog) {
        this.root = root;
        this.watchdog = watchdog;
    }

    /** Starts a process that gets the terminal's Ctrl-C and Ctrl-Z as this one does. */
    public static ProcessTree start(ProcessBuilder builder) throws IOException {
        if (Boolean.getBoolean(DEBUG_PROPERTY)) {
            builder.environment().put(DEBUG_VARIABLE, "1");
        }
        if (Executables.WINDOWS) {
            builder.command(Executables.forWindows(builder.command(), builder.directory()));
        }
        Watchdog watchdog = Watchdog.start(builder.environment());
        try {
            Process root = builder.start();
            watchdog.watch(root);
            return new ProcessTree(root, watchdog);
        } catch (IOException e) {
            watchdog.killAll();
            throw e;
        }
    }

    /**
     * Starts a process that Ctrl-C does not reach, so that a model is still there to give its figures. On Windows it
     * reaches no child of a JVM.
     */
    public static ProcessTree startDetached(ProcessBuilder builder) throws IOException {
        return start(
                Executables.WINDOWS
                        ? builder
                        : builder.command(Sessions.inNewSession(builder.command(), builder.directory())));
    }

    public Process root() {
        return root;
    }

    /** Kills every process of the tree. */
    public void kill() {
        List<ProcessHandle> descendants = root.descendants().toList();
        root.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        watchdog.killAll();
    }

    /**
     * Kills what is left. If the root has ended with status 0, a process that it has put in a session of its own is
     * spared: that is how a script opens a browser on its results.
     */
    public void end() {
        if (root.isAlive() || root.exitValue() != 0) {
            kill();
        } else {
            watchdog.killGroup();
        }
    }
}
