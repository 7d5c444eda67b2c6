package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.csp.internal.adapter.Copies;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import java.util.Collection;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs many replications. */
public final class StudyOptions {
    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Run N times with independent random streams, and give 95%% confidence intervals.")
    @Nullable
    public String replications;

    @Option(
            names = "--copies",
            paramLabel = "N",
            description =
                    "Run at most N replications at the same time. A package's model needs 'copies' in the scenario too.")
    @Nullable
    String copies;

    @Option(
            names = "--resume",
            description =
                    "Keep the replications that an earlier run has finished in the output folder, and run only the others.")
    public boolean resume;

    /** Reads the scenario, with the number of replications that these options ask for. */
    public Scenario read(ScenarioOptions input, Subcommand command) {
        return input.read(Optional.ofNullable(replications), command);
    }

    /** How many replications these federates can run side by side. {@code usual} is the limit if the user has given none. */
    public int copies(Collection<Federate> federates, int usual) {
        int limit = copies == null
                ? usual
                : (int) Node.option("--copies", copies, warning -> {}).integer(1, Copies.MOST);
        return federates.stream()
                .filter(federate -> federate.kind() != Federate.Kind.MODEL)
                .mapToInt(Copies::of)
                .reduce(limit, Math::min);
    }
}
