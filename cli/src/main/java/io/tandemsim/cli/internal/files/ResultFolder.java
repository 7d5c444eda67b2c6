package io.tandemsim.cli.internal.files;

import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.internal.Lists;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The folder for a command's results. Files are written to a scratch folder, and at the end they replace the earlier
 * results all together or not at all. A run that stops short puts "partial" in its files' names, and so replaces nothing
 * that is whole.
 */
public final class ResultFolder implements Closeable {
    public static final String SUMMARY = "summary.json";
    public static final String REPORT = "report.html";
    public static final String TRACE = "trace.csv";
    public static final String TRANSFERS = "transfers.csv";
    public static final String REPLICATIONS = "replications.jsonl";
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
    private static final List<String> OPTIONAL = Stream.concat(Stream.of(TRACE, REPORT, REPLICATIONS), TABLES.stream())
            .toList();

    private final Path folder;
    private final ScratchFolder scratch;
    private final List<Path> made;
    private final StagedFiles staged;
    private final Set<String> optional = new LinkedHashSet<>(OPTIONAL);
    private final List<String> notes = new ArrayList<>();

    /** Whether the partial files in the folder are this run's. */
    private boolean ownsPartial;

    private boolean resumed;

    private ResultFolder(Path folder, ScratchFolder scratch, List<Path> made) {
        this.folder = folder;
        this.scratch = scratch;
        this.made = made;
        this.staged = new StagedFiles(scratch);
    }

    public static Path defaultFor(String... names) {
        return Path.of("results", Stream.of(names).map(FileNames::safe).toArray(String[]::new));
    }

    /** Opens the folder, and checks before the work starts that results can be written to it. */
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
            return new ResultFolder(folder, ScratchFolder.in(folder), made);
        } catch (IOException e) {
            removeIfEmpty(made);
            throw cannotWrite(e);
        }
    }

    /** Opens the folder for a run, and refuses it if a run that is under way is to write the same main file there. */
    public static ResultFolder openForRun(Path folder, String mainFile) {
        ResultFolder results = open(folder);
        Optional<String> rival;
        try {
            rival = results.scratch.claim(mainFile);
        } catch (IOException e) {
            results.close();
            throw cannotWrite(e);
        }
        if (rival.isPresent()) {
            results.close();
            throw new ScenarioException(
                    new Place("--out", 0),
                    "another run, process " + rival.get() + ", is writing its results to " + folder
                            + ". Give this run another --out, or wait until that one has ended");
        }
        return results;
    }

    /** The name under which a run that stops short keeps a file, as in {@code summary.partial.json}. */
    public static String partial(String name) {
        return marked(name, "partial");
    }

    /** Returns the path at which to write a result file. {@link #commit} moves the file into the folder. */
    public Path stage(String name) {
        refuseFolder(name);
        return staged.add(name);
    }

    /** Stages a file, and names it in any error. */
    public void write(String name, StagedFiles.Content content) throws IOException {
        refuseFolder(name);
        staged.write(name, content);
    }

    /** Stages a file that the other results can do without. {@link #losses} tells of a failure. */
    public void writeIfPossible(String name, StagedFiles.Content content) {
        try {
            write(name, content);
        } catch (IOException e) {
            staged.giveUp(name, e);
        }
    }

    /** Leaves out a file that could not be written. Any thread may call this. */
    public void giveUp(String name, IOException cause) {
        staged.giveUp(name, cause);
    }

    /** Leaves out a file that is not wanted after all. */
    public void drop(String name) {
        staged.drop(name);
    }

    /** Why files have been left out. */
    public List<IOException> losses() {
        return staged.losses();
    }

    /** Notes the name of a file that this run may lack, although another run has written it. */
    synchronized void expect(String name) {
        optional.add(name);
    }

    /** Stages a file that grows in the folder itself, under its partial name, so that it survives a kill. */
    public synchronized Path stageInPlace(String name) throws IOException {
        takePartialNames();
        staged.add(name, folder.resolve(partial(name)));
        return folder.resolve(partial(name));
    }

    /**
     * The same for a run that goes on from an earlier one, and so takes over its partial files. The file is given its first content in one step,
     * so that a kill loses nothing.
     */
    public synchronized Path resumeInPlace(String name, StagedFiles.Content start) throws IOException {
        replacePartial(name, start);
        ownsPartial = true;
        resumed = true;
        return stageInPlace(name);
    }

    /** What the earlier run wrote under this name, if this run goes on from it. */
    synchronized Optional<Path> resumedFile(String name) {
        return Stream.of(partial(name), name)
                .map(folder::resolve)
                .filter(file -> resumed && Files.isRegularFile(file))
                .findFirst();
    }

    /** Replaces the partial summary in the folder, while the run goes on. */
    public synchronized void checkpoint(StagedFiles.Content summary) throws IOException {
        takePartialNames();
        replacePartial(SUMMARY, summary);
    }

    /** Replaces the earlier results, and returns what to tell the user. */
    public synchronized List<String> commit() throws IOException {
        Map<String, Path> files = staged.written();
        FileMoves moves = new FileMoves(scratch);
        if (files.containsKey(SUMMARY)) {
            // The summary is the first to go and the last to come, so a folder that has one is never half replaced.
            moves.remove(folder.resolve(SUMMARY));
            optional.stream().filter(name -> !files.containsKey(name)).forEach(name -> markAsPrevious(name, moves));
            if (ownsPartial) {
                partialFiles().filter(file -> !files.containsValue(file)).forEach(moves::remove);
            } else if (Files.exists(folder.resolve(partial(SUMMARY)))) {
                notes.add(folder.resolve(partial(SUMMARY)) + " is from an earlier run, which stopped short");
            }
        }
        files.keySet().forEach(name -> {
            if (name.endsWith(LOG_SUFFIX)) {
                notes.add("Wrote " + folder.resolve(name) + ", with what that model printed");
            } else if (!TABLES.contains(name) && !name.equals(REPLICATIONS)) {
                notes.add("Wrote " + folder.resolve(name)
                        + (name.equals(REPORT) && files.keySet().containsAll(TABLES) ? ", and its tables as CSV" : ""));
            }
        });
        return moveIn(files, moves, name -> name);
    }

    /** Saves the files of a run that has stopped short, under their partial names, and returns what to tell the user. */
    public synchronized List<String> commitAsPartial() throws IOException {
        Map<String, Path> files = staged.written();
        FileMoves moves = new FileMoves(scratch);
        if (files.containsKey(SUMMARY) && !ownsPartial) {
            clearEarlierPartial(moves);
        }
        files.keySet().stream()
                .filter(name -> !TABLES.contains(name))
                .forEach(name -> notes.add(
                        (name.endsWith(LOG_SUFFIX) ? "Kept what a model printed in " : "Kept partial results in ")
                                + folder.resolve(partial(name))));
        return moveIn(files, moves, ResultFolder::partial);
    }

    /** Saves the models' logs after a run that has failed with no results, and returns what to tell the user. */
    public List<String> commitLogsAsPartial() throws IOException {
        staged.written().keySet().stream()
                .filter(name -> !name.endsWith(LOG_SUFFIX) && !name.equals(REPLICATIONS))
                .forEach(staged::drop);
        return commitAsPartial();
    }

    /** The earlier results that another program has open, and that Windows would therefore not let this run replace. */
    public List<Path> filesInUse() {
        return File.separatorChar == '/'
                ? List.of()
                : Stream.concat(Stream.of(SUMMARY), OPTIONAL.stream())
                        .map(folder::resolve)
                        .filter(file -> Files.exists(file) && !file.toFile().renameTo(file.toFile()))
                        .toList();
    }

    public Path path() {
        return folder;
    }

    public ScratchFolder scratch() {
        return scratch;
    }

    @Override
    public void close() {
        scratch.close();
        removeIfEmpty(made);
    }

    /** Whether a file can be very large, and holds no figure that the summary lacks. */
    static boolean isBulky(String name) {
        return name.equals(TRACE) || name.equals(REPLICATIONS) || name.endsWith(LOG_SUFFIX);
    }

    private List<String> moveIn(Map<String, Path> files, FileMoves moves, UnaryOperator<String> naming)
            throws IOException {
        List<String> names = files.keySet().stream()
                .filter(name -> !folder.resolve(naming.apply(name)).equals(files.get(name)))
                .sorted(Comparator.comparing(SUMMARY::equals))
                .toList();
        names.forEach(name -> moves.remove(folder.resolve(naming.apply(name))));
        names.forEach(name -> moves.move(requireNonNull(files.get(name)), folder.resolve(naming.apply(name))));
        try {
            moves.run();
        } catch (IOException e) {
            throw moveToSubfolder(files, naming, e);
        }
        return Lists.drain(notes);
    }

    /** Keeps files that cannot take their places, and returns the error with where they are. */
    private IOException moveToSubfolder(Map<String, Path> files, UnaryOperator<String> naming, IOException cause) {
        if (cause.getSuppressed().length > 0) {
            return FileErrors.with(
                    cause, "The next command that writes to " + folder + " finishes replacing its files");
        }
        try {
            Path subfolder = newSubfolder("new-");
            for (Map.Entry<String, Path> file : files.entrySet()) {
                Files.move(file.getValue(), subfolder.resolve(naming.apply(file.getKey())));
            }
            return FileErrors.with(cause, "The earlier files are as they were, and the new ones are in " + subfolder);
        } catch (IOException e) {
            cause.addSuppressed(e);
            return cause;
        }
    }

    private void markAsPrevious(String name, FileMoves moves) {
        if (Files.exists(folder.resolve(name))) {
            Path previous = folder.resolve(marked(name, PREVIOUS));
            moves.remove(previous);
            moves.move(folder.resolve(name), previous);
            notes.add("The " + name + " of an earlier run is now " + previous);
        }
    }

    private void replacePartial(String name, StagedFiles.Content content) throws IOException {
        Path draft = scratch.file("checkpoint");
        try {
            content.writeTo(draft);
            FileMoves.sync(draft);
            Files.move(draft, folder.resolve(partial(name)), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private void takePartialNames() throws IOException {
        if (!ownsPartial) {
            FileMoves moves = new FileMoves(scratch);
            clearEarlierPartial(moves);
            moves.run();
            ownsPartial = true;
        }
    }

    /** Finished replications may have taken days, so those of an earlier run are moved aside and not replaced. */
    private void clearEarlierPartial(FileMoves moves) throws IOException {
        List<Path> earlier = partialFiles().toList();
        if (earlier.contains(folder.resolve(partial(REPLICATIONS)))) {
            Path subfolder = newSubfolder("stopped-");
            earlier.forEach(file -> moves.move(file, subfolder.resolve(file.getFileName())));
            notes.add("The finished replications of an earlier run that stopped short are now in " + subfolder);
        } else if (earlier.contains(folder.resolve(partial(SUMMARY)))) {
            earlier.forEach(moves::remove);
            notes.add("Replaced the partial results of an earlier run");
        }
    }

    private Stream<Path> partialFiles() {
        return Stream.concat(Stream.of(SUMMARY), optional.stream())
                .map(name -> folder.resolve(partial(name)))
                .filter(Files::exists);
    }

    private Path newSubfolder(String prefix) throws IOException {
        int number = 1;
        while (Files.exists(folder.resolve(prefix + number), LinkOption.NOFOLLOW_LINKS)) {
            number++;
        }
        Path subfolder = Files.createDirectory(folder.resolve(prefix + number));
        made.add(0, subfolder);
        return subfolder;
    }

    private void refuseFolder(String name) {
        if (Files.isDirectory(folder.resolve(name))) {
            throw new ScenarioException(new Place("--out", 0), folder.resolve(name) + " is a folder");
        }
    }

    private static ScenarioException cannotWrite(IOException cause) {
        return new ScenarioException(new Place("--out", 0), "cannot write results: " + FileErrors.describe(cause));
    }

    /** Puts a word before a name's extension, as in {@code trace.previous.csv}. */
    private static String marked(String name, String word) {
        return name.replaceFirst("[.](?=[^.]*$)", "." + word + ".");
    }

    private static void removeIfEmpty(List<Path> folders) {
        for (Path folder : folders) {
            try {
                Files.deleteIfExists(folder);
            } catch (IOException holdsResults) {
                // So do the folders around it.
            }
        }
    }
}
