package io.tandemsim.csp.internal.process;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the file that a command's first word stands for, as a shell would. */
final class Executables {
    static final boolean WINDOWS = File.separatorChar == '\\';

    /** Windows starts only these directly, whatever else PATHEXT lists. */
    private static final List<String> WINDOWS_EXTENSIONS = List.of(".exe", ".com", ".cmd", ".bat");

    private Executables() {}

    /** A bare name is looked up on this process's PATH. Anything relative is taken from {@code folder}. */
    static Optional<File> find(String program, @Nullable File folder) {
        boolean bare = new File(program).getParent() == null;
        Stream<File> places = bare
                ? Stream.of(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
                        .map(entry -> new File(entry.isEmpty() ? "." : entry.replace("\"", ""), program))
                : Stream.of(new File(program));
        return places.map(file -> file.isAbsolute() ? file : new File(folder, file.getPath()).getAbsoluteFile())
                .flatMap(Executables::spellings)
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
    }

    /**
     * Returns the command in a form that Windows can start. Windows adds only {@code .exe} to a name, so it would miss
     * {@code tandem.cmd}. A batch file's arguments pass through {@code cmd.exe}, and are quoted against it.
     */
    static List<String> forWindows(List<String> command, @Nullable File folder) {
        Optional<String> batch =
                find(command.get(0), folder).map(File::getPath).filter(path -> path.matches("(?i).*[.](cmd|bat)"));
        if (batch.isEmpty()) {
            return command;
        }
        return Stream.concat(batch.stream(), command.stream().skip(1).map(Executables::quoted))
                .toList();
    }

    private static String quoted(String argument) {
        return argument.matches("[^\"]*[&|<>^()][^\"]*") ? '"' + argument + '"' : argument;
    }

    private static Stream<File> spellings(File file) {
        String name = file.getName().toLowerCase(Locale.ROOT);
        return !WINDOWS || WINDOWS_EXTENSIONS.stream().anyMatch(name::endsWith)
                ? Stream.of(file)
                : WINDOWS_EXTENSIONS.stream().map(extension -> new File(file + extension));
    }
}
