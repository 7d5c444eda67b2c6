package io.tandemsim.csp.internal.process;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Starts a command in a POSIX session of its own, which Java cannot do. The session is a process group too. */
final class Sessions {
    /** A program that makes a session and then becomes the command. macOS has no {@code setsid}, but has Perl. */
    private static final List<String> PREFIX = Executables.find("setsid", null)
            .map(setsid -> List.of(setsid.getPath()))
            .or(() -> Executables.find("perl", null)
                    .map(perl -> List.of(
                            perl.getPath(),
                            "-MPOSIX=setsid",
                            "-e",
                            "setsid; exec {$ARGV[0]} @ARGV or die \"cannot start $ARGV[0]: $!\\n\"")))
            .orElse(List.of());

    private Sessions() {}

    /** A command whose program does not exist is returned as it is, so that starting it gives the usual error. */
    static List<String> inNewSession(List<String> command, @Nullable File folder) {
        return Executables.find(command.get(0), folder)
                .map(program -> Stream.of(PREFIX, List.of(program.getPath()), command.subList(1, command.size()))
                        .flatMap(List::stream)
                        .toList())
                .orElse(command);
    }
}
