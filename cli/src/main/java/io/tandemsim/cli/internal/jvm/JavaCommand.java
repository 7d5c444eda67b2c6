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

    private JavaCommand() {}

    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** The options come after this JVM's own, and so override them. The jars come after Tandem's. */
    public static List<String> of(List<String> options, List<Path> jars, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(java());
        // Agents and debuggers would fight over one port or file, and threads.options says why Tier4 is left out.
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.matches("-(XX:(?!Tier4)|Xm[sxn]|Xss|Xshare|Xlog:cds|D).*"))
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
