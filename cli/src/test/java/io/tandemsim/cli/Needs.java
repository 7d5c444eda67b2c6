package io.tandemsim.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** What some tests need of the machine. Without it they are skipped with a message, except in CI. */
final class Needs {
    private Needs() {}

    static void command(String what, Object... probe) throws InterruptedException {
        boolean present;
        try {
            Process process = new ProcessBuilder(Invocation.words(probe))
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            present = process.waitFor(60, TimeUnit.SECONDS) && process.exitValue() == 0;
        } catch (IOException e) {
            present = false;
        }
        that(present, what);
    }

    static void that(boolean present, String what) {
        if (System.getenv("CI") != null) {
            assertThat(present).as("CI must have " + what).isTrue();
        } else if (!present) {
            System.err.println("Skipped a test that needs " + what + ".");
        }
        assumeTrue(present, "it needs " + what);
    }
}
