package io.tandemsim.cli.internal.study;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.ResultSaver;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tandem handover}. */
@Command(
        name = "handover",
        sortOptions = false,
        description =
                "Copy the figures that you choose into a new folder, for a partner to merge. Its report shows what the partner will see.",
        footer = {"%nExample:", "  tandem handover results/shop/Mill --only Mill.cutter.utilisation --out for-store"})
public final class HandoverCommand extends Subcommand {
    @Parameters(paramLabel = "RESULTS", description = "Your folder of results.")
    Path results = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder to hand over.")
    Path out = Path.of("");

    @Option(
            names = "--only",
            paramLabel = "NAME",
            description =
                    "Hand over only this block or figure, such as Mill.cutter or 'Mill.*.count'. Repeat the option for more.")
    List<String> only = new ArrayList<>();

    @Option(
            names = "--except",
            paramLabel = "NAME",
            description = "Keep this block or figure back. Repeat the option for more.")
    List<String> except = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        SavedReplications saved = SavedReplications.at(results, this::warn);
        StudyHeader whole = saved.header().with(finished(saved));
        FigureFilter filter =
                new FigureFilter(new FigurePatterns("--only", only), new FigurePatterns("--except", except));
        StudyHeader header = filter.apply(whole);
        Report.Subject subject = header.subject(saved.file().toString());
        filter.check(whole.range().numbers().mapToObj(number -> saved.outcome(number, subject.scenario())));
        refuseOtherFiles(saved);
        try (ResultFolder folder = DerivedStudy.open(out)) {
            Report report = DerivedStudy.stage(
                    header, subject, (number, scenario) -> filter.apply(saved.outcome(number, scenario)), folder);
            new ResultSaver(folder, report, false, this).save();
        }
        return ExitStatus.DONE;
    }

    /** The replications up to the first that did not finish. */
    private ReplicationRange finished(SavedReplications saved) {
        ReplicationRange asked = saved.header().range();
        int count = (int) asked.numbers().takeWhile(saved.numbers()::contains).count();
        if (count == 0) {
            throw new RefusedException(saved.file() + " lacks its first replication. Finish that run with --resume");
        }
        if (count < asked.count()) {
            warn("that run stopped short, so only " + count + " of its " + asked.count()
                    + " replications are handed over");
        }
        return new ReplicationRange(asked.first(), count);
    }

    /** Whatever else is in the folder would be handed over with it. */
    private void refuseOtherFiles(SavedReplications saved) throws IOException {
        if (!Files.isDirectory(out)) {
            return;
        }
        List<String> own = Stream.concat(
                        Stream.of(ResultFolder.SUMMARY, ResultFolder.REPORT, ResultFolder.REPLICATIONS),
                        ResultFolder.TABLES.stream())
                .toList();
        try (Stream<Path> files = Files.list(out)) {
            for (Path file : files.toList()) {
                if (Files.isSameFile(file, saved.file()) || !own.contains(String.valueOf(file.getFileName()))) {
                    throw badUsage("--out must be a folder of its own, but " + out + " holds " + file.getFileName());
                }
            }
        }
    }
}
