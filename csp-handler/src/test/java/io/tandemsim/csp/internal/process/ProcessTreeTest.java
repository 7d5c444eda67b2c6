package io.tandemsim.csp.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class ProcessTreeTest {
    /** Each way to start a worker hides it from some of the ways to find it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sleep 100 & echo $!",
                "(env -i sleep 100 & echo $!)",
                "(setsid sleep 100 & echo $!)",
                "setsid env -i sleep 100 & echo $!"
            })
    void killingATreeKillsAWorkerHoweverItWasStarted(String script) throws Exception {
        ProcessTree tree =
                ProcessTree.startDetached(new ProcessBuilder("sh", "-c", script + "; sleep 0.1; echo; exec sleep 100"));
        BufferedReader output = tree.root().inputReader();
        ProcessHandle worker =
                ProcessHandle.of(Long.parseLong(output.readLine())).orElseThrow();
        output.readLine();
        assertThat(worker.info().command()).isPresent();

        tree.kill();

        assertEnds(worker);
    }

    @Test
    void aProgramThatEndsWellLosesItsWorkersButNotWhatItHasSetFree() throws Exception {
        ProcessTree tree = ProcessTree.startDetached(new ProcessBuilder(
                "sh", "-c", "sleep 100 & echo $!; setsid sh -c 'echo $$; exec sleep 100' & read line"));
        BufferedReader output = tree.root().inputReader();
        ProcessHandle worker =
                ProcessHandle.of(Long.parseLong(output.readLine())).orElseThrow();
        ProcessHandle browser =
                ProcessHandle.of(Long.parseLong(output.readLine())).orElseThrow();
        try (OutputStream in = tree.root().getOutputStream()) {
            in.write('\n');
        }
        assertThat(tree.root().waitFor()).isZero();

        tree.end();

        assertEnds(worker);
        assertThat(browser.info().command()).isPresent();
        browser.destroyForcibly();
    }

    /** An orphan that nobody has reaped still counts as alive, but no longer has a command. */
    private static void assertEnds(ProcessHandle process) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(15);
        while (process.info().command().isPresent()) {
            assertThat(deadline - System.nanoTime()).as("the time left").isPositive();
            Thread.sleep(10);
        }
    }
}
