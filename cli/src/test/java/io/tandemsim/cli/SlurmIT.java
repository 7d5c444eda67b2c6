package io.tandemsim.cli;

import static io.tandemsim.cli.Invocation.tandem;
import static io.tandemsim.cli.Studies.assertSameResults;
import static io.tandemsim.cli.Studies.reference;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A study on a real Slurm, which has one node and a network of its own. */
@EnabledOnOs(value = OS.LINUX, disabledReason = "Slurm runs on Linux")
class SlurmIT {
    /** The model of Gate fails in replication 12 for as long as the file "broken" exists. */
    private static final String GATE = """
            import os
            from tandem_client.simpy import Federate
            import simpy
            federate = Federate(simpy.Environment())
            if federate.replication == 12 and os.path.exists("broken"):
                raise SystemExit("no licence")
            federate.run()
            """;

    private static final String SCRIPT = """
            set -u
            cd "$1"
            tandem=$2
            await() { while [ -n "$(squeue --noheader)" ]; do sleep 0.3; done; }
            study() { "$tandem" slurm gated.yaml --replications 12 --tasks 2 --out "it's 100%" "$@"; }
            touch broken
            study
            study --resume
            await
            cat "it's 100%/slurm/merge.log"
            rm broken
            study
            study --resume
            "$tandem" slurm shop.yaml --replications 30 --tasks 2 --vary links.0.travel=30,5 --out sweep
            await
            "$tandem" slurm shop.yaml --replications 2 --out elsewhere --sbatch=--partition=none
            """;

    @TempDir
    Path folder;

    @Test
    void aFailedTaskIsRunAgainAloneAndTheFiguresAreThoseOfOneRun() throws Exception {
        Needs.command("Slurm, and the right to make a network namespace", "unshare", "--net", "slurmctld", "-V");
        Path shop = Studies.shop(folder);
        Files.writeString(folder.resolve("gate.py"), GATE);
        Path gated = Files.writeString(
                folder.resolve("gated.yaml"),
                Studies.SHOP.replace(
                        "links:", "  Gate: {process: {command: ['" + SimPy.python() + "', gate.py]}}\nlinks:"));

        String output;
        try (Processes processes = new Processes(folder)) {
            processes.start(
                    "slurm",
                    Invocation.CHECKOUT.resolve(".ci/with-slurm"),
                    "sh",
                    "-c",
                    SCRIPT,
                    "sh",
                    folder,
                    Invocation.CHECKOUT.resolve("cli/bin/tandem"));
            processes.assertEnds("slurm", 2, 240);
            output = processes.output("slurm");
        }

        assertThat(output)
                .containsSubsequence(
                        "Submitted tasks 1-2 of 2",
                        "is still waiting or running",
                        "these tasks did not finish: 2.",
                        "has the tasks of an earlier study",
                        "Submitted task 2 of 2",
                        "Submitted tasks 1-4 of 4",
                        "Slurm did not take the job");
        assertSameResults(folder.resolve("it's 100%"), reference(gated, folder, "--replications=12"));
        tandem("sweep", shop, "--replications=30", "--vary=links.0.travel=30,5", "--out", folder.resolve("here"))
                .succeeds();
        assertThat(folder.resolve("sweep/sweep.csv")).hasSameTextualContentAs(folder.resolve("here/sweep.csv"));
    }
}
