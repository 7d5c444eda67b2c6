package io.tandemsim.cli.internal.files;

import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The folder for a run's results. Files are written to a scratch folder and moved in at the end, so a failed run leaves
 * earlier results as they were.
 */
public final class ResultFolder implements Closeable {
    public static final String SUMMARY = "summary.json";
    public static final String REPORT = "report.html";
    public static final String TRACE = "trace.csv";
    public static final String TRANSFERS = "transfers.csv";
    public static final String FIGURES = "figures.csv";
    public static final String LINKS = "links.csv";
    public static final String CHARTS = "charts.csv";
    public static final String WALL_TIME = "wall_time.csv";
    public static final List<String> TABLES = List.of(FIGURES, LINKS, CHARTS, WALL_TIME);

    /** Ends the name of the file that holds what a model printed. */
    static final String LOG_SUFFIX = ".log";

    private static final String PREVIOUS = "previous";

    /**
     * The files that only some runs write. An old one is renamed, because beside a new summary it would look like the
     * new run's.
     */
    private static final List<String> OPTIONAL =
            Stream.concat(Stream.of(TRACE, REPORT), TABLES.stream()).toList();

    private final Path folder;
    private final ScratchFolder scratch;
    private final List<String> optional = new ArrayList<>(OPTIONAL);
    private final List<String> staged = new ArrayList<>();

    private ResultFolder(Path folder, ScratchFolder scratch) {
        this.folder = folder;
        this.scratch = scratch;
    }

    public static Path defaultFor(String... names) {
        return Path.of("results", Stream.of(names).map(FileNames::safe).toArray(String[]::new));
    }

    /** Opens the folder, and checks before the run starts that results can be written to it. */
    public static ResultFolder open(Path folder) {
        List<Path> made = new ArrayList<>();
        for (Path path = folder.toAbsolutePath(); path != null && Files.notExists(path); path = path.getParent()) {
            made.add(path);
        }
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            for (String name : Stream.concat(
                            Stream.of(SUMMARY, TRANSFERS),
                            OPTIONAL.stream().flatMap(name -> Stream.of(name, marked(name, PREVIOUS))))
                    .toList()) {
                if (Files.isDirectory(folder.resolve(name))) {
                    throw new IOException(folder.resolve(name) + " is a folder");
                }
            }
            return new ResultFolder(folder, ScratchFolder.in(folder, () -> removeIfEmpty(made)));
        } catch (IOException e) {
            removeIfEmpty(made);
            throw new ScenarioException(new Place("--out", 0), "cannot write results: " + FileErrors.describe(e));
        }
    }

    /** Returns the path at which to write a result file. {@link #commit} moves the file into the folder. */
    public Path stage(String name) {
        if (Files.isDirectory(folder.resolve(name))) {
            throw new ScenarioException(new Place("--out", 0), folder.resolve(name) + " is a folder");
        }
        staged.add(name);
        return stagedFile(name);
    }

    /** Notes that this run has no file of a name that another run may have written. */
    void omit(String name) {
        optional.add(name);
    }

    /** Replaces the earlier results, and returns what to tell the user. */
    public List<String> commit() throws IOException {
        List<String> notes = new ArrayList<>();
        scratch.uninterrupted(() -> {
            for (String name : optional) {
                if (staged.contains(SUMMARY) && !staged.contains(name) && Files.exists(folder.resolve(name))) {
                    String previous = marked(name, PREVIOUS);
                    replace(folder.resolve(name), previous);
                    notes.add("The " + name + " of an earlier run is now " + folder.resolve(previous));
                }
            }
            for (String name : staged) {
                replace(stagedFile(name), name);
                if (name.endsWith(LOG_SUFFIX)) {
                    notes.add("Wrote " + folder.resolve(name) + ", with what that model printed");
                } else if (!TABLES.contains(name)) {
                    notes.add("Wrote " + folder.resolve(name)
                            + (name.equals(REPORT) && staged.containsAll(TABLES) ? ", and its tables as CSV" : ""));
                }
            }
        });
        return notes;
    }

    /**
     * Saves a failed run's files with "partial" in their names, so that they neither replace earlier results nor look
     * complete.
     */
    public List<String> commitAsPartial() throws IOException {
        List<String> notes = new ArrayList<>();
        scratch.uninterrupted(() -> {
            for (String name : staged) {
                String partial = marked(name, "partial");
                replace(stagedFile(name), partial);
                notes.add((name.endsWith(LOG_SUFFIX) ? "Kept what a model printed in " : "Kept partial results in ")
                        + folder.resolve(partial));
            }
        });
        return notes;
    }

    /** Saves the models' logs after a run that has failed with no results, and returns what to tell the user. */
    public List<String> commitLogsAsPartial() throws IOException {
        staged.removeIf(name -> !name.endsWith(LOG_SUFFIX));
        return commitAsPartial();
    }

    public ScratchFolder scratch() {
        return scratch;
    }

    @Override
    public void close() {
        scratch.close();
    }

    /** The prefix keeps a name that the user chose from clashing with the scratch folder's own files. */
    private Path stagedFile(String name) {
        return scratch.file("staged-" + name);
    }

    /** Puts a word before a name's extension, as in {@code trace.previous.csv}. */
    private static String marked(String name, String word) {
        return name.replaceFirst("[.](?=[^.]*$)", "." + word + ".");
    }

    private void replace(Path source, String name) throws IOException {
        Files.move(source, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private static void removeIfEmpty(List<Path> folders) {
        for (Path folder : folders) {
            try {
                Files.deleteIfExists(folder);
            } catch (IOException holdsResults) {
                return;
            }
        }
    }
}
