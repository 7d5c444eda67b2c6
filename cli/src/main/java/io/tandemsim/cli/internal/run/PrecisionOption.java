package io.tandemsim.cli.internal.run;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.options.StudyOptions;
import io.tandemsim.cli.internal.study.Precision;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.Scenario;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that lets a study go on until its figures are precise enough. */
public final class PrecisionOption {
    @Option(
            names = "--precision",
            paramLabel = "FIGURE=WIDTH",
            description =
                    "Go on until this figure's 95%% interval reaches no further than WIDTH from its mean, as in"
                            + " Store.shelf.time_in_system.mean=2%%. --replications is then the most to run. Repeat the option for more figures.")
    List<String> given = new ArrayList<>();

    public List<Precision> wanted() {
        return given.stream().map(Precision::parse).toList();
    }

    /** The most replications that may be run for the sake of precision. */
    public int most(StudyOptions study, Scenario scenario, Subcommand command) {
        if (study.replications != null && scenario.replications() < Precision.LEAST_REPLICATIONS) {
            throw command.badUsage("--precision needs at least " + Precision.LEAST_REPLICATIONS
                    + " replications, and --replications is the most that it may run");
        }
        return study.replications == null ? ReplicationRange.MOST : scenario.replications();
    }
}
