package io.tandemsim.cli.internal.adapters;

import picocli.CommandLine.Command;

/** {@code tandem simul8}, which only groups its subcommands. */
@Command(name = "simul8", description = "Work with Simul8.", subcommands = Simul8CheckCommand.class)
public final class Simul8Command {}
