package io.tandemsim.cli.internal.sweep;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.options.ModelOptions;
import io.tandemsim.cli.internal.options.OutputOptions;
import io.tandemsim.cli.internal.options.RunOptions;
import io.tandemsim.cli.internal.options.ScenarioOptions;
import io.tandemsim.cli.internal.options.StudyOptions;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.cli.internal.results.ResultSaver;
import io.tandemsim.cli.internal.results.Study;
import io.tandemsim.cli.internal.run.LocalStudy;
import io.tandemsim.cli.internal.run.PrecisionOption;
import io.tandemsim.cli.internal.study.FigurePatterns;
import io.tandemsim.cli.internal.study.Precision;
import io.tandemsim.cli.internal.text.TerminalText;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tandem sweep}. */
@Command(
        name = "sweep",
        sortOptions = false,
        description =
                "Run a grid or a list of what-ifs with the same random numbers, and compare each with the first in one report.",
        footer = {
            "%nExample:",
            "  tandem sweep shop.yaml --replications 30 \\",
            "    --vary federates.Mill.model.cutter.servers=1..3 --vary links.0.travel=30,5"
        })
public final class SweepCommand extends Subcommand {
    @Mixin
    WhatIfOptions whatIfOptions = new WhatIfOptions();

    @Option(
            names = "--figure",
            paramLabel = "NAME",
            description =
                    "Show this figure or block, such as Mill.cutter.wait.mean. Repeat the option for more. Default: the main figures that differ.")
    List<String> figures = new ArrayList<>();

    @Mixin
    StudyOptions study = new StudyOptions();

    @Mixin
    PrecisionOption precision = new PrecisionOption();

    @Mixin
    RunOptions runOptions = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ScenarioOptions input = new ScenarioOptions();

    @Mixin
    ModelOptions models = new ModelOptions();

    /** A what-if whose scenario has been checked. */
    private record Variant(WhatIf whatIf, Scenario scenario, LocalStudy study) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (runOptions.needsRelaunch(this)) {
            return runOptions.rti.relaunch(this);
        }
        List<WhatIf> whatIfs = whatIfOptions.read(this);
        List<Precision> wanted = precision.wanted();
        List<Variant> variants = whatIfs.stream().map(this::check).toList();
        Scenario baseline = variants.get(0).scenario;
        checkTogether(variants, !wanted.isEmpty());
        ReplicationRange range = wanted.isEmpty()
                ? ReplicationRange.of(baseline)
                : new ReplicationRange(1, precision.most(study, baseline, this));
        Path path = output.path(baseline.name(), "sweep");
        SweepReport.refuseFolderOfRun(path);
        try (ResultFolder folder = ResultFolder.openForRun(path, SweepReport.TABLE)) {
            runAll(variants, range, wanted, path);
            List<String> chosen = Stream.concat(
                            figures.stream(), wanted.stream().map(Precision::figure))
                    .toList();
            new SweepReport(baseline.name(), whatIfs, path, new FigurePatterns("--figure", chosen)).save(folder, this);
        }
        return ExitStatus.DONE;
    }

    private Variant check(WhatIf whatIf) {
        ScenarioOptions changed = input.with(whatIf.settings());
        try {
            Scenario scenario = study.read(changed, this);
            return new Variant(
                    whatIf,
                    scenario,
                    new LocalStudy(this, scenario, changed, new LocalStudy.Options(runOptions, models, study, output)));
        } catch (ScenarioException e) {
            log("The what-if '" + whatIf.name() + "' cannot be run, so none has been.");
            throw e;
        }
    }

    private void checkTogether(List<Variant> variants, boolean toPrecision) {
        Scenario baseline = variants.get(0).scenario;
        if (runOptions.packages.attached(baseline).isPresent() || (toPrecision && input.replication != null)) {
            throw badUsage("--attach, and --replication with --precision, are for one run. Use 'tandem run'");
        }
        if (variants.stream().anyMatch(each -> each.scenario.replications() != baseline.replications())) {
            throw badUsage(
                    "what-ifs are compared in pairs of replications, so all need the same number. Give it with --replications");
        }
        if (variants.stream().anyMatch(each -> each.scenario.seed() != baseline.seed())) {
            warn("the what-ifs have different seeds, so the intervals are wider than they need be");
        }
        if (variants.stream().anyMatch(each -> !each.scenario.time().equals(baseline.time()))) {
            warn("the what-ifs differ in 'time', so their counts do not cover the same period");
        }
        if (baseline.replications() == 1 && !toPrecision) {
            warn("there are no intervals, since those need --replications 2 or more");
        }
    }

    /** Pairs need equal numbers. So if one what-if needs more replications to be precise, the others are taken up again until they have as many. */
    private void runAll(List<Variant> variants, ReplicationRange range, List<Precision> wanted, Path path)
            throws IOException, InterruptedException {
        int[] sizes = new int[variants.size()];
        Predicate<Study> precise = Precision.allReached(wanted);
        for (int next = 0; next >= 0; next = firstShort(sizes)) {
            Variant variant = variants.get(next);
            int least = IntStream.of(sizes).max().orElseThrow();
            out().println("What-if " + (next + 1) + " of " + sizes.length + ": "
                    + TerminalText.oneLine(variant.whatIf.name())
                    + (sizes[next] > 0 ? ", on to " + least + " replications" : ""));
            out().flush();
            LocalStudy.Extent extent = new LocalStudy.Extent(
                    range, soFar -> precise.test(soFar) && soFar.size() >= least, study.resume || sizes[next] > 0);
            try (ResultFolder folder = output.open(path.resolve(variant.whatIf.folder()), this)) {
                Report report = variant.study.run(extent, folder);
                new ResultSaver(folder, report, output.summaryOnly, this).saveQuietly();
                sizes[next] = report.study().size();
                if (!precise.test(report.study())) {
                    Precision.tell(wanted, report.study(), variant.whatIf.name() + ": ", this);
                }
            }
        }
    }

    /** The first what-if that has not been run, or else the first with fewer replications than another; -1 if there is none. */
    private static int firstShort(int[] sizes) {
        int most = IntStream.of(sizes).max().orElseThrow();
        return IntStream.concat(
                        IntStream.range(0, sizes.length).filter(i -> sizes[i] == 0),
                        IntStream.range(0, sizes.length).filter(i -> sizes[i] < most))
                .findFirst()
                .orElse(-1);
    }
}
