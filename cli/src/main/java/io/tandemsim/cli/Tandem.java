package io.tandemsim.cli;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.stop.StopSignal;
import io.tandemsim.cli.internal.text.Terminal;

/** The {@code tandem} command. */
public final class Tandem {
    private Tandem() {}

    public static void main(String[] arguments) {
        Terminal terminal = Terminal.install();
        StopSignal.runAndExit(
                () -> {
                    int status = Commands.execute(terminal.out(), terminal.err(), arguments);
                    return terminal.drain() || status != ExitStatus.DONE ? status : ExitStatus.FAILED;
                },
                terminal.err());
    }
}
