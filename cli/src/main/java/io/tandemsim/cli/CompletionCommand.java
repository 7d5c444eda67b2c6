package io.tandemsim.cli;

import io.tandemsim.cli.internal.command.ExitStatus;
import io.tandemsim.cli.internal.command.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code tandem completion}. */
@Command(
        name = "completion",
        description = "Print the script that completes commands and options in bash and zsh.",
        footer = {"%nExample:", "  source <(tandem completion)"})
final class CompletionCommand extends Subcommand {
    @Override
    public Integer call() {
        out().print(AutoComplete.bash("tandem", commandLine().getParent()));
        return ExitStatus.DONE;
    }
}
