package io.tandemsim.cli;

import picocli.CommandLine.Command;

/** {@code tandem fom}, which only groups its subcommands. */
@Command(
        name = "fom",
        description = "Write, show, check, merge and import HLA object models.",
        subcommands = {
            FomWriteCommand.class,
            FomShowCommand.class,
            FomCheckCommand.class,
            FomMergeCommand.class,
            FomImportCommand.class
        })
final class FomCommand {}
