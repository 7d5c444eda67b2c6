package io.tandemsim.cli.internal.study;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.ResultSaver;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem merge}. */
@Command(
        name = "merge",
        sortOptions = false,
        description =
                "Join the results of partners, or of separate replications, into the summary and report that one run would have given.",
        footer = {"%nExample:", "  tandem merge from-mill from-store --out whole"})
public final class MergeCommand extends Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "RESULTS",
            description = "Folders of results, or their replications.jsonl files.")
    List<Path> folders = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the merged results go. Default: results/NAME/merged.")
    @Nullable
    Path out;

    @Option(
            names = "--replications",
            paramLabel = "N",
            description = "Merge this many. Default: up to the last that any of the runs was asked for.")
    @Nullable
    String replications;

    @Option(names = "--from", paramLabel = "K", description = "Begin with replication number K. Default: 1.")
    String from = "1";

    @Option(
            names = "--without",
            paramLabel = "NAME",
            description = "Do without this federate's results. Repeat the option for more.")
    List<String> without = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        List<SavedReplications> parts = new ArrayList<>();
        List<ScenarioException> unread = new ArrayList<>();
        for (Path folder : folders) {
            try {
                parts.add(SavedReplications.at(folder, this::warn));
            } catch (ScenarioException e) {
                unread.add(e);
            }
        }
        if (parts.isEmpty()) {
            throw unread.get(0);
        }
        StudyMerge merge = new StudyMerge(
                parts,
                this::range,
                without,
                unread.stream().map(e -> String.valueOf(e.getMessage())).toList());
        Report.Subject subject = merge.header().subject(parts.get(0).file().toString());
        try (ResultFolder folder = DerivedStudy.open(
                out == null ? ResultFolder.defaultFor(subject.scenario().name(), "merged") : out)) {
            for (SavedReplications part : parts) {
                refuseToReplace(part, merge.header(), folder);
            }
            new ResultSaver(folder, DerivedStudy.stage(merge.header(), subject, merge::outcome, folder), false, this)
                    .save();
        }
        return ExitStatus.DONE;
    }

    private ReplicationRange range(ReplicationRange usual) {
        int first = (int) Node.option("--from", from, this::warn)
                .integer(1, replications == null ? usual.last() : Integer.MAX_VALUE - ReplicationRange.MOST);
        return new ReplicationRange(
                first,
                replications == null
                        ? usual.last() - first + 1
                        : (int) Node.option("--replications", replications, this::warn)
                                .integer(1, ReplicationRange.MOST));
    }

    /** A part may be merged into its own folder only if all of it goes into the new results. */
    private void refuseToReplace(SavedReplications part, StudyHeader merged, ResultFolder folder) throws IOException {
        Path target = folder.path().resolve(ResultFolder.REPLICATIONS);
        boolean allKept = merged.holders().containsAll(part.header().holders())
                && part.numbers().stream().allMatch(merged.range()::contains);
        if (!allKept && Files.exists(target) && Files.isSameFile(target, part.file())) {
            throw badUsage("--out would replace " + part.file()
                    + ", which has results that this merge leaves out. Choose another folder");
        }
    }
}
