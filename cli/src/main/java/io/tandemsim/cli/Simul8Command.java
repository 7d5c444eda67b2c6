package io.tandemsim.cli;

import picocli.CommandLine.Command;

/** {@code tandem simul8}, which only groups its subcommands. */
@Command(name = "simul8", description = "Work with Simul8.", subcommands = Simul8CheckCommand.class)
final class Simul8Command {}
