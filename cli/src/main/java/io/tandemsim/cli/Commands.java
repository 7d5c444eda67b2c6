package io.tandemsim.cli;

import io.tandemsim.cli.internal.adapters.ConformCommand;
import io.tandemsim.cli.internal.adapters.EmulateCommand;
import io.tandemsim.cli.internal.adapters.Simul8Command;
import io.tandemsim.cli.internal.bench.BareSockets;
import io.tandemsim.cli.internal.bench.BenchCommand;
import io.tandemsim.cli.internal.bench.JvmPool;
import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.FailureReport;
import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.dtss.DtssCommand;
import io.tandemsim.cli.internal.fom.FomCommand;
import io.tandemsim.cli.internal.hosts.CredentialsCommand;
import io.tandemsim.cli.internal.hosts.DoctorCommand;
import io.tandemsim.cli.internal.hosts.JoinCommand;
import io.tandemsim.cli.internal.hosts.MonitorCommand;
import io.tandemsim.cli.internal.hosts.RtiCommand;
import io.tandemsim.cli.internal.run.CheckCommand;
import io.tandemsim.cli.internal.run.CompareCommand;
import io.tandemsim.cli.internal.run.InitCommand;
import io.tandemsim.cli.internal.run.RehearsalCommand;
import io.tandemsim.cli.internal.run.RunCommand;
import io.tandemsim.cli.internal.run.SchemaCommand;
import io.tandemsim.cli.internal.run.VerifyCommand;
import io.tandemsim.cli.internal.slurm.SlurmCommand;
import io.tandemsim.cli.internal.study.HandoverCommand;
import io.tandemsim.cli.internal.study.MergeCommand;
import io.tandemsim.cli.internal.sweep.SweepCommand;
import io.tandemsim.csp.internal.MemoryReserve;
import io.tandemsim.csp.internal.process.ProcessTree;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The root command. It turns every failure into a message and an exit status. */
@Command(
        name = "tandem",
        description = "Joins discrete-event models into one simulation. Each model is a federate, and together"
                + " they are a federation. A run-time infrastructure (RTI) passes entities between the"
                + " federates and keeps their clocks in step.",
        versionProvider = Commands.Version.class,
        footer = {
            "%nTo begin:",
            "  tandem init shop.yaml",
            "  tandem run shop.yaml",
            "  tandem run --help",
            "%nExit status: 0 done, 1 the run failed or results differ, 2 bad input or usage."
        })
final class Commands implements Subcommand.Root {

    static final List<Class<?>> COMMANDS = List.of(
            InitCommand.class,
            RunCommand.class,
            CheckCommand.class,
            VerifyCommand.class,
            SweepCommand.class,
            SlurmCommand.class,
            CompareCommand.class,
            MergeCommand.class,
            HandoverCommand.class,
            RtiCommand.class,
            JoinCommand.class,
            MonitorCommand.class,
            CredentialsCommand.class,
            FomCommand.class,
            DtssCommand.class,
            BenchCommand.class,
            DoctorCommand.class,
            ConformCommand.class,
            EmulateCommand.class,
            Simul8Command.class,
            SchemaCommand.class,
            CompletionCommand.class,
            JvmPool.WorkerCommand.class,
            BareSockets.NodeCommand.class,
            RehearsalCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = "--debug",
            scope = ScopeType.INHERIT,
            description = "Show a stack trace with an error, also from the processes that Tandem starts.")
    boolean debug;

    @Option(names = FailureReport.OPTION, scope = ScopeType.INHERIT, hidden = true)
    @Nullable
    Path failureReportFile;

    /** Reads Tandem's version from the jar's manifest. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "tandem "
                        + Objects.requireNonNullElse(
                                Commands.class.getPackage().getImplementationVersion(), "(not from a jar)"),
                "Java " + Runtime.version()
            };
        }
    }

    private Commands() {}

    static int execute(PrintWriter out, PrintWriter err, String... arguments) {
        Commands tandem = new Commands();
        CommandLine commandLine = new CommandLine(tandem);
        needed(arguments).forEach(commandLine::addSubcommand);
        EnumConverters.register(commandLine);
        commandLine
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionStrategy(tandem::executeParsed)
                .setParameterExceptionHandler((e, ignored) -> tandem.badUsage(e))
                .setExecutionExceptionHandler(
                        (Exception e, CommandLine line, ParseResult parsed) -> tandem.fail(e, err));
        try {
            return commandLine.execute(arguments);
        } catch (OutOfMemoryError e) {
            MemoryReserve.releaseAfter(e);
            return tandem.fail(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    @Override
    public int run(PrintWriter out, PrintWriter err, String... arguments) {
        return execute(out, err, arguments);
    }

    /**
     * Returns only the command that the arguments name, or all commands if they name none. Loading every command's
     * options would take a good part of a short run.
     */
    private static List<Class<?>> needed(String... arguments) {
        return COMMANDS.stream()
                .filter(type -> arguments.length > 0
                        && type != CompletionCommand.class
                        && type.getAnnotation(Command.class).name().equals(arguments[0]))
                .findFirst()
                .<List<Class<?>>>map(List::of)
                .orElse(COMMANDS);
    }

    /** While the command runs, every process that it starts is told of {@code --debug}. */
    private int executeParsed(ParseResult parsed) {
        debug |= "1".equals(System.getenv(ProcessTree.DEBUG_VARIABLE));
        boolean announces = debug && System.setProperty(ProcessTree.DEBUG_PROPERTY, "true") == null;
        try {
            return new CommandLine.RunLast().execute(parsed);
        } finally {
            if (announces) {
                System.clearProperty(ProcessTree.DEBUG_PROPERTY);
            }
        }
    }

    private int badUsage(ParameterException e) {
        CommandLine command = e.getCommandLine();
        PrintWriter err = command.getErr();
        report(FailureReport.of(FailureReport.Kind.BAD_INPUT, String.valueOf(e.getMessage())), err);
        UnmatchedArgumentException.printSuggestions(e, err);
        if (command.getParent() == null) {
            command.usage(err);
        } else {
            err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return ExitStatus.BAD_INPUT;
    }

    private int fail(Throwable failure, PrintWriter err) {
        FailureReport report = FailureReport.of(failure);
        report(debug ? report.withStackTrace(failure) : report, err);
        return report.status();
    }

    /** Gives the report to the parent process if that asked for it, and otherwise prints it. */
    private void report(FailureReport report, PrintWriter err) {
        if (failureReportFile == null) {
            err.println(report.text());
        } else {
            report.deliver(failureReportFile, err);
        }
    }
}
