package io.tandemsim.rti.internal.journal;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.RefusedException;
import io.tandemsim.rti.internal.files.OwnerOnly;
import io.tandemsim.rti.internal.protocol.Message;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import java.util.function.Function;

/** A folder with a file for each federate of one run. It is locked, so that only one RTI uses it at a time. */
public final class Journal implements AutoCloseable {
    private static final String RUN = "run";
    private static final String FEDERATE = "federate";
    private static final String FEDERATES = "federates";
    private static final String PORT = "port";

    private final Path folder;
    private final List<String> federates;
    private final FileChannel lock;
    private final Map<String, JournalFile> files = new ConcurrentHashMap<>();
    private long run = ThreadLocalRandom.current().nextLong();
    private int port;

    private Journal(Path folder, List<String> federates) throws IOException {
        this.folder = OwnerOnly.createFolder(folder);
        this.federates = federates;
        Path lockFile = folder.resolve("journal.lock");
        this.lock = FileChannel.open(
                Files.exists(lockFile) ? lockFile : OwnerOnly.createFile(lockFile), StandardOpenOption.WRITE);
    }

    /**
     * Opens a folder, or makes it. The journal of a run that has ended, or that never started, is deleted.
     *
     * @throws RefusedException if the folder cannot be used, or holds an unfinished run that these federates cannot take up
     */
    public static Journal open(Path folder, List<String> federates, Consumer<String> log) {
        try {
            Journal journal = new Journal(folder, federates);
            try {
                journal.load(log);
                return journal;
            } catch (IOException | RuntimeException e) {
                journal.close();
                throw e;
            }
        } catch (IOException e) {
            throw new RefusedException("cannot keep a journal in " + folder + ": " + describe(e), e);
        }
    }

    public Path folder() {
        return folder;
    }

    /** A number that tells this run from every other. */
    public long run() {
        return run;
    }

    public boolean hasBegun() {
        return !files.isEmpty();
    }

    /** The port on which the RTI listened when the run began, or 0 if it has not begun. */
    public int port() {
        return port;
    }

    /** A federate's join request, from a run that has begun. */
    public Map<String, String> introduction(String federate) {
        return file(federate).progress.introduction;
    }

    /** Writes every federate's join request and its reply. They are on the disk before any federate hears the reply. */
    public void begin(
            int listeningPort,
            Function<String, Map<String, String>> introductions,
            Function<String, Map<String, String>> replies)
            throws IOException {
        for (String name : federates) {
            JournalFile file = JournalFile.create(
                    folder.resolve("federate-" + (files.size() + 1) + ".journal"),
                    Map.of(
                            RUN,
                            Long.toString(run),
                            FEDERATE,
                            name,
                            FEDERATES,
                            String.join("\n", federates),
                            PORT,
                            Integer.toString(listeningPort)));
            files.put(name, file);
            file.append(new Entry(true, new Message.Terms(introductions.apply(name))));
            file.append(new Entry(false, new Message.Terms(replies.apply(name))));
            file.write();
            file.force();
        }
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        } catch (IOException windows) {
            // Windows cannot open a folder, and needs no such step to keep a new file's name.
        }
    }

    /** What to tell a user whose journal does not fit what is being run. */
    public String howToStartAfresh() {
        return "To start afresh, delete " + folder + " or give --journal another folder";
    }

    /** What to tell everybody when the journal cannot be written. */
    public String cannotWrite(IOException failure) {
        return "the RTI cannot use its journal in " + folder + ": " + describe(failure)
                + ". Mend that, and start the RTI and every federate again: they will replay what the journal has";
    }

    @Override
    public void close() {
        files.values().forEach(Daemons::closeQuietly);
        Daemons.closeQuietly(lock);
    }

    JournalFile file(String federate) {
        return requireNonNull(files.get(federate));
    }

    private void load(Consumer<String> log) throws IOException {
        takeLock();
        deleteIfFinished();
        for (Path path : paths()) {
            JournalFile file = JournalFile.open(path);
            // A file with no heading is kept under a name that no federate has.
            JournalFile twin = files.put(file.heading().getOrDefault(FEDERATE, "\n" + path), file);
            if (twin != null) {
                twin.close();
                throw new RefusedException(
                        path + " and " + twin.path + " are journals of one federate. " + howToStartAfresh());
            }
        }
        boolean ended = files.values().stream().allMatch(file -> file.progress.left);
        boolean unused = !isWhole()
                && files.values().stream().allMatch(file -> file.progress.position.isWithin(Position.ADMITTED));
        if (ended || unused) {
            clear();
        } else {
            takeUp(log);
        }
    }

    private List<Path> paths() throws IOException {
        List<Path> paths = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "federate-*.journal")) {
            found.forEach(paths::add);
        }
        return paths;
    }

    /** Spares the usual run the reading of its forerunner's journal. */
    private void deleteIfFinished() throws IOException {
        List<Path> paths = paths();
        for (Path path : paths) {
            if (!JournalFile.isFinished(path)) {
                return;
            }
        }
        for (Path path : paths) {
            Files.delete(path);
        }
    }

    private void takeLock() throws IOException {
        try {
            if (lock.tryLock() != null) {
                return;
            }
        } catch (OverlappingFileLockException heldInThisProcess) {
            // That is another RTI too.
        }
        throw new RefusedException(
                "another RTI is using the journal in " + folder + ". Give each RTI a folder of its own");
    }

    /** Whether there is a file for each of these federates, and for no other, and all are of one run. */
    private boolean isWhole() {
        return files.keySet().equals(Set.copyOf(federates))
                && files.values().stream()
                                .map(file -> file.heading().get(RUN))
                                .distinct()
                                .count()
                        == 1;
    }

    private void takeUp(Consumer<String> log) throws IOException {
        if (!isWhole()) {
            String recorded = files.values().stream()
                    .map(file -> file.heading().get(FEDERATES))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("");
            throw new RefusedException("the journal in " + folder
                    + (recorded.equals(String.join("\n", federates))
                            ? " has lost a file, or has files of different runs"
                            : " is of an unfinished run of other federates: " + recorded.replace("\n", ", "))
                    + ". " + howToStartAfresh());
        }
        Map<String, String> heading = file(federates.get(0)).heading();
        run = Long.parseLong(heading.getOrDefault(RUN, "0"));
        port = Integer.parseInt(heading.getOrDefault(PORT, "0"));
        for (String name : federates) {
            long torn = file(name).dropTornEnd();
            if (torn > 0) {
                log.accept(
                        "dropped the last " + torn + " bytes of " + file(name).path + ", which were not written whole");
            }
        }
    }

    private void clear() throws IOException {
        for (JournalFile file : files.values()) {
            file.close();
            Files.delete(file.path);
        }
        files.clear();
    }

    private static String describe(IOException failure) {
        if (failure instanceof AccessDeniedException denied) {
            return "no permission for " + denied.getFile();
        }
        if (failure instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way";
        }
        return String.valueOf(failure.getMessage());
    }
}
