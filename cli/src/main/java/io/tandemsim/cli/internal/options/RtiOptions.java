package io.tandemsim.cli.internal.options;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.command.TransportOption;
import io.tandemsim.cli.internal.jvm.JavaCommand;
import io.tandemsim.cli.internal.jvm.ParentWatchdog;
import io.tandemsim.cli.internal.jvm.Relauncher;
import io.tandemsim.cli.internal.jvm.RtiJars;
import io.tandemsim.cli.internal.text.ProgressLine;
import io.tandemsim.rti.HlaRti;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/**
 * The options that name the user's own RTI. A command that needs that RTI relaunches itself in a JVM that has the RTI's
 * jars. Portico works only from the JVM's own class path, and RTIs read some system properties before Tandem's code
 * could set them.
 */
public final class RtiOptions {
    /** The system property that marks a JVM as one that has the RTI's jars. */
    private static final String RELAUNCHED = "tandem.rti.bound";

    /** Without these settings Portico writes a folder of logs, cannot find its peers, and delays every message. */
    private static final Map<String, String> FOR_PORTICO =
            Map.of("portico.loglevel", "OFF", "java.net.preferIPv4Stack", "true", "portico.jgroups.bundling", "false");

    private static final String PORTICO_CONNECTION = "portico.connection";

    @Option(
            names = "--rti-jar",
            paramLabel = "JAR",
            description = "A jar file of your own run-time infrastructure (RTI), which must have the IEEE 1516e Java"
                    + " interface. Repeat the option for more jars. Default: the jars under RTI_HOME.")
    List<Path> jars = new ArrayList<>();

    @Option(
            names = "--rti-setting",
            paramLabel = "KEY=VALUE",
            description = "A Java system property to set for your RTI. Repeat the option for more.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--rti-designator",
            paramLabel = "TEXT",
            description = "Your RTI's 'local settings designator': text that the RTI defines, often the address of"
                    + " its server.")
    String designator = "";

    @Option(
            names = "--rti-whole-steps",
            description = "With --sync tar on your RTI, advance by the whole lookahead in each step, not half of it."
                    + " This is faster if all federates have the same lookahead.")
    boolean wholeSteps;

    /** Whether the transport needs an RTI that this JVM does not have. */
    public boolean needsRelaunch(TransportOption transport, Subcommand command) {
        if (transport != TransportOption.HLA
                && !(jars.isEmpty() && settings.isEmpty() && designator.isEmpty() && !wholeSteps)) {
            command.warn("the --rti options have an effect only in a distributed run with --transport hla");
        }
        return transport == TransportOption.HLA && !Boolean.getBoolean(RELAUNCHED);
    }

    /** Runs the command again with the RTI, passes on what it prints, and returns its status. */
    public int relaunch(Subcommand command) throws IOException, InterruptedException {
        RtiJars found = new RtiJars(jars, System.getenv("RTI_HOME"));
        List<String> options = new ArrayList<>(javaOptions(found, settings));
        options.add("-D" + ProgressLine.RELAYED + "=" + ProgressLine.isOnTerminal());
        return Relauncher.run(
                JavaCommand.of(
                        options,
                        found.paths(),
                        command.commandLine().getParseResult().originalArgs()),
                command);
    }

    /** Returns the JVM options for a process that will load the RTI. */
    public static List<String> javaOptions(RtiJars jars, Map<String, String> settings) {
        Map<String, String> properties = new TreeMap<>(jars.arePortico() ? FOR_PORTICO : Map.of());
        properties.keySet().removeAll(System.getProperties().stringPropertyNames());
        properties.putAll(settings);
        properties.put(RELAUNCHED, "true");
        return properties.entrySet().stream()
                .map(entry -> "-D" + entry.getKey() + "=" + entry.getValue())
                .toList();
    }

    /** Binds to the RTI. If every federate is in this JVM, Portico is kept off the network unless it is told otherwise. */
    public HlaRti load(boolean allInThisJvm) {
        ParentWatchdog.exitWithParent(line -> {});
        // RTIs print their logs to standard output, which Tandem keeps for results.
        System.setOut(System.err);
        if (allInThisJvm && System.getProperty(PORTICO_CONNECTION) == null) {
            System.setProperty(PORTICO_CONNECTION, "jvm");
        }
        return HlaRti.load(ClassLoader.getSystemClassLoader(), designator);
    }
}
