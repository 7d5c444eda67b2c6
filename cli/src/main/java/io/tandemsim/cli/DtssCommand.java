package io.tandemsim.cli;

import picocli.CommandLine.Command;

/** {@code tandem dtss}, which only groups its subcommands. */
@Command(
        name = "dtss",
        description = "Run time-stepped simulations.",
        subcommands = {DtssRunCommand.class, DtssLoadCommand.class})
final class DtssCommand {}
