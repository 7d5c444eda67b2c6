package io.tandemsim.cli.internal.dtss;

import io.tandemsim.cli.internal.command.DurationConverter;
import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.dtss.LoadModel;
import io.tandemsim.dtss.Log;
import io.tandemsim.dtss.Operator;
import io.tandemsim.dtss.PigeonHole;
import io.tandemsim.dtss.Title;
import io.tandemsim.dtss.World;
import java.io.IOException;
import java.time.Duration;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem dtss load}. */
@Command(
        name = "load",
        sortOptions = false,
        description = "Run a test model that puts a known load on each node, from Duvenhage and Kourie (2007),"
                + " and print its timings as JSON.",
        footer = {"%nExample:", "  tandem dtss load --nodes 2 --objects 5 --frames 500 --realtime"})
final class DtssLoadCommand extends Subcommand {
    /** Every object reads every other object's data, so the work grows with the square of their number. */
    private static final int MOST_OBJECTS = 2000;

    @Option(names = "--nodes", paramLabel = "N", description = "The number of nodes. Default: ${DEFAULT-VALUE}.")
    int nodes = 2;

    @Option(
            names = "--objects",
            paramLabel = "PER_NODE",
            description = "The objects on each node. Default: ${DEFAULT-VALUE}.")
    int objects = 9;

    @Option(
            names = "--work",
            paramLabel = "CPU",
            converter = DurationConverter.class,
            description = "The processor time that each object uses in a frame. Default: 1ms.")
    Duration work = Duration.ofMillis(1);

    @Option(
            names = "--issue",
            paramLabel = "BYTES",
            description = "The size of each message (issue) that an object publishes. Default: ${DEFAULT-VALUE}.")
    int issue = 512;

    @Option(names = "--frames", paramLabel = "F", description = "The frames to run. Default: ${DEFAULT-VALUE}.")
    int frames = 1000;

    @Mixin
    NodeOptions options = new NodeOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        within("--nodes", nodes, 1, World.MOST_NODES);
        within("--objects", objects, 1, MOST_OBJECTS / nodes);
        // For a moment, an object's inbox (PigeonHole) holds both the last frame's messages and the new ones.
        within("--issue", issue, 0, Math.min(Title.LARGEST_ISSUE, PigeonHole.MOST_BYTES / (nodes * objects + 1)));
        within("--frames", frames, 1, Integer.MAX_VALUE);
        if (options.needsRelaunch(this)) {
            return options.rti.relaunch(this);
        }
        World world = LoadModel.world(nodes, objects, work, issue, frames);
        out().print(FrameSummary.of(
                world, options, new NodeLauncher(this, options, world, Operator.NONE, Log.NONE, true).all()));
        return ExitStatus.DONE;
    }

    private void within(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw badUsage(option + " must be from " + least + " to " + most + " here");
        }
    }
}
