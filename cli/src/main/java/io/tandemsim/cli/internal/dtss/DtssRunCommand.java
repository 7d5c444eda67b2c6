package io.tandemsim.cli.internal.dtss;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.TextTable;
import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.dtss.FrameReport;
import io.tandemsim.dtss.Log;
import io.tandemsim.dtss.Operator;
import io.tandemsim.dtss.World;
import io.tandemsim.ets.Node;
import io.tandemsim.rti.AbortedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem dtss run}. */
@Command(
        name = "run",
        sortOptions = false,
        description = "Run a time-stepped scenario. Its objects are divided among nodes. All nodes run on this"
                + " machine, unless --node picks one.",
        footer = {"%nExample:", "  tandem dtss run scenarios/dtss/coastal-surveillance.yaml"})
final class DtssRunCommand extends Subcommand {
    @Parameters(paramLabel = "SCENARIO", description = "The time-stepped scenario, in YAML or JSON.")
    Path file = Path.of("");

    @Option(names = "--node", paramLabel = "NAME", description = "Run only this node, at its address in the scenario.")
    @Nullable
    String node;

    @Option(
            names = "--nodes",
            paramLabel = "N",
            description = "Spread the objects over this many nodes, in place of the scenario's nodes.")
    @Nullable
    String nodes;

    @Option(
            names = "--frames",
            paramLabel = "F",
            description = "Run this many frames, in place of the scenario's number.")
    @Nullable
    String frames;

    @Option(names = "--seed", paramLabel = "N", description = "Use this random seed in place of the scenario's.")
    @Nullable
    String seed;

    @Option(
            names = "--operator",
            description = "Publish each line that you type to the simulation's objects, and record the lines in"
                    + " input.yaml.")
    boolean live;

    @Option(
            names = "--replay",
            paramLabel = "FILE",
            description = "Publish the lines of a recorded input.yaml again, each in its original frame.")
    @Nullable
    Path replay;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the first node's results go. Default: results/NAME.")
    @Nullable
    Path folder;

    @Mixin
    NodeOptions options = new NodeOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        World world = read();
        int position = node == null ? 0 : position(world, node);
        if ((live || replay != null) && position > 0) {
            throw badUsage("the operator's input goes to the first node, "
                    + world.nodes().get(0).name());
        }
        if (live && options.transport == NodeOptions.Transport.HLA) {
            throw badUsage(
                    "--operator does not go with --transport hla. Record the input with another transport, and --replay it");
        }
        if (options.needsRelaunch(this)) {
            return options.rti.relaunch(this);
        }
        if (position > 0 || options.isChild()) {
            print(world, run(world, position, Operator.NONE, Log.NONE));
        } else {
            runFirst(world);
        }
        return ExitStatus.DONE;
    }

    private void runFirst(World world) throws IOException, InterruptedException {
        OperatorInput input =
                new OperatorInput(Optional.ofNullable(replay).map(path -> Node.read(path, this::warn)), world.frames());
        try (ResultFolder results = ResultFolder.openForRun(
                folder == null ? ResultFolder.defaultFor(world.name()) : folder, ResultFolder.SUMMARY)) {
            MemoryReserve.hold();
            FrameReport report;
            try (input;
                    FrameLog log = new FrameLog(
                            results.stage(FrameLog.FILE),
                            world.rate(),
                            live ? out() : new PrintWriter(Writer.nullWriter()))) {
                if (live) {
                    input.listen(System.in, results.stage(OperatorInput.FILE));
                }
                report = run(world, 0, input, log);
            } catch (FederationException
                    | AbortedException
                    | InterruptedException
                    | IOException
                    | UncheckedIOException
                    | OutOfMemoryError e) {
                MemoryReserve.releaseAfter(e);
                results.commitAsPartial().forEach(this::log);
                throw e;
            }
            print(world, report);
            String summary = FrameSummary.of(world, options, report);
            results.write(ResultFolder.SUMMARY, path -> Files.writeString(path, summary));
            List<String> notes = results.commit();
            notes.forEach(out()::println);
        }
    }

    private FrameReport run(World world, int position, Operator operator, Log log)
            throws IOException, InterruptedException {
        NodeLauncher launcher = new NodeLauncher(this, options, world, operator, log, false);
        return node == null ? launcher.all() : launcher.one(position);
    }

    private World read() {
        if (node != null && nodes != null) {
            throw badUsage("give --node or --nodes, but not both: --node names one of the scenario's nodes, and"
                    + " --nodes replaces them");
        }
        Node document = Node.read(file, this::warn);
        if (frames != null) {
            document = document.with(List.of("frames"), Node.option("--frames", frames, this::warn));
        }
        if (seed != null) {
            document = document.with(List.of("seed"), Node.option("--seed", seed, this::warn));
        }
        World world = World.of(document);
        return nodes == null
                ? world
                : world.spreadOver(
                        (int) Node.option("--nodes", nodes, this::warn).integer(1, World.MOST_NODES));
    }

    private int position(World world, String name) {
        Map<String, Integer> positions = new LinkedHashMap<>();
        world.nodes().forEach(member -> positions.put(member.name(), positions.size()));
        return Node.option("--node", name, this::warn).choose("node", positions);
    }

    private void print(World world, FrameReport report) {
        out().println(world.name() + ": " + Formats.count(world.actors().size(), "object") + ", "
                + Formats.count(world.frames(), "frame") + " in "
                + Formats.seconds(report.worst().wallTime()) + ", digest " + report.digest());
        TextTable table = new TextTable("<Node", ">Late frames", ">Median ms", ">90% ms", ">99% ms", ">Longest ms");
        report.nodes()
                .forEach((name, timing) -> table.add(Stream.concat(
                                Stream.of(name, options.realTime ? Formats.number(timing.lateFrames()) : "-"),
                                Stream.of(timing.median(), timing.p90(), timing.p99(), timing.longest())
                                        .map(time -> Formats.number(FrameSummary.millis(time))))
                        .toArray(String[]::new)));
        table.print(out());
        out().println();
    }
}
