package io.tandemsim.cli.internal.hosts;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.ConnectOptions;
import io.tandemsim.cli.internal.options.NetworkOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.text.Csv;
import io.tandemsim.cli.internal.trace.EntityCells;
import io.tandemsim.csp.Arrival;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.RemoteFederation;
import io.tandemsim.ets.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem monitor}. */
@Command(
        name = "monitor",
        sortOptions = false,
        description = "Print or record every entity that crosses a link, without changing any result.",
        footer = {"%nExample:", "  tandem monitor shop.yaml --out watched"})
public final class MonitorCommand extends Subcommand {
    private static final String HEADER = "time,from,to,entity,id,attributes\n";

    @Mixin
    ConnectOptions connection = new ConnectOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write the entities to transfers.csv in this folder, and do not print them.")
    @Nullable
    Path folder;

    @Mixin
    NetworkOptions network = new NetworkOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        Scenario scenario = input.read(this::warn);
        RemoteFederation federation = new RemoteFederation(
                        scenario, network.network(RemoteFederation.MONITOR, this), this::log)
                .limitingWaitForOthers();
        if (folder == null) {
            watch(scenario, federation, out());
            return ExitStatus.DONE;
        }
        try (ResultFolder results = ResultFolder.openForRun(folder, ResultFolder.TRANSFERS)) {
            try (PrintWriter file = new PrintWriter(Files.newBufferedWriter(results.stage(ResultFolder.TRANSFERS)))) {
                watch(scenario, federation, file);
            } catch (FederationException | InterruptedException | OutOfMemoryError e) {
                results.commitAsPartial().forEach(this::log);
                throw e;
            }
            results.commit().forEach(out()::println);
        }
        return ExitStatus.DONE;
    }

    private void watch(Scenario scenario, RemoteFederation federation, PrintWriter csv) throws InterruptedException {
        EntityCells cells = new EntityCells(scenario);
        csv.print(HEADER);
        federation.monitor(connection.route(network.waits.maxWait), window -> {
            for (Arrival arrival : window) {
                csv.print(String.join(
                                ",",
                                scenario.time().format(arrival.time().ticks()),
                                Csv.cell(arrival.link().from().name()),
                                Csv.cell(arrival.link().to().name()),
                                Csv.cell(arrival.entity().type().name()),
                                cells.id(arrival.entity()),
                                cells.attributes(arrival.entity()))
                        + "\n");
            }
            if (csv.checkError()) {
                throw new FederationException(
                        "the monitor stopped, because it can no longer write the transfers to its output");
            }
        });
    }
}
