package io.tandemsim.cli.internal.jvm;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** The command line of another JVM that runs this same Tandem. */
public final class JavaCommand {
    private static final String MAIN_CLASS = "io.tandemsim.cli.Tandem";

    private static final String QUICK_ONLY = "-XX:TieredStopAtLevel=1";

    /** Set by {@code bin/tcp.options}, to tell the launcher's choice of compiler from the user's. */
    private static final String LAUNCHER_CHOSE_QUICK = "tandem.launcher.quick";

    /** Which of its just-in-time compilers a JVM uses, unless the user has chosen. */
    public enum Compilers {
        ALL,
        QUICK
    }

    private JavaCommand() {}

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /**
     * Returns the command line. {@code options} come after this JVM's own options, and so override them. {@code jars}
     * follow Tandem's on the class path.
     */
    public static List<String> of(List<String> options, List<Path> jars, List<String> arguments) {
        return of(Compilers.ALL, options, jars, arguments);
    }

    static List<String> of(Compilers compilers, List<String> options, List<Path> jars, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(java()));
        if (compilers == Compilers.QUICK) {
            command.add(QUICK_ONLY);
        }
        List<String> own = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        if (own.remove("-D" + LAUNCHER_CHOSE_QUICK)) {
            own.remove(QUICK_ONLY);
        }
        // Agents and debuggers are not passed on, because two JVMs would compete for one port or file. The Tier4
        // thresholds are left out for the reason given in bin/threads.options.
        own.stream()
                .filter(option ->
                        option.matches("-(XX:(?!Tier4|ArchiveClassesAtExit)|Xm[sxn]|Xss|Xshare|Xlog:cds|D).*"))
                .forEach(command::add);
        command.add("-Dstdout.encoding=UTF-8");
        command.addAll(options);
        StringJoiner classPath = new StringJoiner(File.pathSeparator).add(System.getProperty("java.class.path"));
        jars.forEach(jar -> classPath.add(jar.toString()));
        command.addAll(List.of("-cp", classPath.toString(), MAIN_CLASS));
        command.addAll(arguments);
        return command;
    }
}
