package io.tandemsim.cli.internal.dtss;

import picocli.CommandLine.Command;

/** {@code tandem dtss}, which only groups its subcommands. */
@Command(
        name = "dtss",
        description = "Run time-stepped simulations.",
        subcommands = {DtssRunCommand.class, DtssLoadCommand.class})
public final class DtssCommand {}
