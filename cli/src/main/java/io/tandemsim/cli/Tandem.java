package io.tandemsim.cli;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.run.FederateProcess;
import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.cli.internal.text.Terminal;

/** The {@code tandem} command. */
public final class Tandem {
    private Tandem() {}

    public static void main(String[] arguments) {
        // No option has any of these types, and looking up their converters would slow every start.
        System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
        boolean isFederate = arguments.length > 0 && arguments[0].equals(FederateProcess.NAME);
        Terminal terminal = Terminal.install();
        StopSignal.runAndExit(
                () -> {
                    int status = isFederate
                            ? FederateProcess.run(terminal.err(), arguments)
                            : Commands.execute(terminal.out(), terminal.err(), arguments);
                    return terminal.drain() || status != ExitStatus.DONE ? status : ExitStatus.FAILED;
                },
                terminal.err());
    }
}
