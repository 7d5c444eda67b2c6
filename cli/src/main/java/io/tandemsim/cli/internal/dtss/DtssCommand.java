package io.tandemsim.cli.internal.dtss;

import picocli.CommandLine.Command;

/** {@code tandem dtss}, which only groups its subcommands. */
@Command(
        name = "dtss",
        description =
                "Run a discrete time-stepped simulation (DTSS), in which time moves in equal steps called" + " frames.",
        subcommands = {DtssRunCommand.class, DtssLoadCommand.class})
public final class DtssCommand {}
