package io.tandemsim.cli.internal.fom;

import picocli.CommandLine.Command;

/** {@code tandem fom}, which only groups its subcommands. */
@Command(
        name = "fom",
        description = "Write, show, check, merge and import object models: the files in which the High Level"
                + " Architecture (HLA) describes what federates exchange.",
        subcommands = {
            FomWriteCommand.class,
            FomShowCommand.class,
            FomCheckCommand.class,
            FomMergeCommand.class,
            FomImportCommand.class
        })
public final class FomCommand {}
