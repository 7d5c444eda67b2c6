package io.tandemsim.cli.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tandemsim.cli.internal.files.FileErrors;
import io.tandemsim.cli.internal.files.ResultFolder;
import io.tandemsim.cli.internal.results.Report;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.internal.study.ReplicationRange;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes {@code replications.jsonl}: a line that says what was run, and then a line for each replication as it finishes. It holds every figure
 * exactly, so a study can be resumed or merged from it. Any thread may add to it.
 */
public final class ReplicationLog implements AutoCloseable {
    private final ResultFolder folder;
    private final Scenario scenario;
    private final Consumer<String> warn;

    /** A study's file grows in the folder itself, so that it survives a kill. Otherwise there is nothing to save until the end. */
    private final boolean inPlace;

    private StudyHeader header;
    private @Nullable SavedReplications earlier;
    private @Nullable Path file;
    private @Nullable FileOutputStream out;
    private boolean closed;

    /**
     * The file is made when the first replication finishes. If it cannot be written, {@code warn} is told.
     *
     * @param here the federates that this command runs
     */
    public ReplicationLog(ResultFolder folder, Report.Subject subject, Collection<Federate> here, Consumer<String> warn)
            throws IOException {
        this.folder = folder;
        this.scenario = subject.scenario();
        this.header = StudyHeader.of(subject, here);
        this.warn = warn;
        this.inPlace = subject.asked() > 1;
    }

    /**
     * Takes over the replications that earlier runs have finished in the folder, if there are any.
     *
     * @throws ScenarioException if they are of another scenario. The folder is then as it was
     */
    public synchronized void resume() throws IOException {
        List<SavedReplications> found = new ArrayList<>(SavedReplications.in(folder.path(), warn));
        if (found.isEmpty()) {
            return;
        }
        SavedReplications latest = found.get(0);
        differenceFrom(latest).ifPresent(difference -> {
            throw new ScenarioException(
                    new Place("--resume", 0),
                    latest.file() + " is of another study:" + difference
                            + "\nTo start again, leave out --resume. To keep both, give another --out");
        });
        found.removeIf(other -> differenceFrom(other).isPresent());
        if (header.federates().values().stream()
                .allMatch(entry -> entry.lookaheads().isEmpty())) {
            header = header.with(header.settings(), latest.header().federates());
        }
        Path resumed = folder.resumeInPlace(ResultFolder.REPLICATIONS, draft -> copy(found, draft));
        earlier = SavedReplications.read(resumed, warn);
        file = resumed;
        out = new FileOutputStream(resumed.toFile(), true);
    }

    /** Whether an earlier run has finished this replication. */
    public synchronized boolean hasEarlier(int number) {
        return earlier != null && earlier.numbers().contains(number);
    }

    public Outcome earlier(int number) {
        SavedReplications saved;
        synchronized (this) {
            saved = requireNonNull(earlier);
        }
        return saved.outcome(number, scenario);
    }

    /** Records what a partner learns only once it has joined. */
    public synchronized void admitted(Federate federate, List<Lookahead> outgoing, List<Shared> shared) {
        Map<String, FederateEntry> federates = new LinkedHashMap<>(header.federates());
        federates.put(federate.name(), header.entry(federate.name()).coupled(outgoing, shared));
        header = header.with(header.settings(), federates);
    }

    /** Adds a finished replication. {@code number} is the one that {@code --replication} takes. */
    public void add(int number, Outcome outcome) {
        try {
            if (!hasEarlier(number)) {
                append(ReplicationLine.of(number, outcome));
            }
        } catch (IOException e) {
            giveUp(e);
        }
    }

    /** Makes sure that what has been added would survive a power cut. */
    public synchronized void sync() throws IOException {
        if (out != null && !closed) {
            out.getFD().sync();
        }
    }

    /** Ends the file of a study that is whole with this many replications, which may be fewer than it could have had. */
    public synchronized void endWith(int count) {
        Path written = file;
        if (written == null || closed || count == header.range().count()) {
            return;
        }
        close();
        header = header.with(new ReplicationRange(header.range().first(), count));
        try {
            folder.resumeInPlace(
                    ResultFolder.REPLICATIONS, draft -> copy(List.of(SavedReplications.read(written, warn)), draft));
        } catch (IOException e) {
            warn.accept(FileErrors.cannot("note in " + ResultFolder.REPLICATIONS + " that the study ended early", e)
                    .getMessage());
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (out != null) {
            Daemons.closeQuietly(out);
        }
    }

    private Optional<String> differenceFrom(SavedReplications saved) {
        List<String> theirs = saved.header().holders();
        return header.difference("this run", saved.header(), "that one")
                .or(() -> Optional.of("\n  it has the results of " + String.join(", ", theirs))
                        .filter(text -> !theirs.equals(header.holders())));
    }

    private void copy(List<SavedReplications> sources, Path target) throws IOException {
        try (Writer text = Files.newBufferedWriter(target)) {
            text.write(header.line() + "\n");
            Set<Integer> copied = new HashSet<>();
            for (SavedReplications source : sources) {
                for (int number : source.numbers()) {
                    if (copied.add(number)) {
                        text.write(source.line(number) + "\n");
                    }
                }
            }
        }
    }

    private synchronized void append(String line) throws IOException {
        if (closed) {
            return;
        }
        if (out == null) {
            file = inPlace ? folder.stageInPlace(ResultFolder.REPLICATIONS) : folder.stage(ResultFolder.REPLICATIONS);
            out = new FileOutputStream(file.toFile());
            out.write((header.line() + "\n").getBytes(UTF_8));
        }
        out.write((line + "\n").getBytes(UTF_8));
    }

    /** The file makes room for the figures, unless it is the only copy of an earlier run's work. */
    private synchronized void giveUp(IOException cause) {
        close();
        if (earlier == null) {
            folder.drop(ResultFolder.REPLICATIONS);
        }
        warn.accept(FileErrors.cannot("write " + ResultFolder.REPLICATIONS, cause)
                        .getMessage() + ". The run goes on without it");
    }
}
