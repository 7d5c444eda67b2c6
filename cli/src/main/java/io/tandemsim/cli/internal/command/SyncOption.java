package io.tandemsim.cli.internal.command;

import io.tandemsim.csp.Sync;
import java.util.Locale;
import java.util.Optional;

/** The values of {@code --sync}. */
public enum SyncOption {
    NER,
    TAR,
    CMB,
    CMB2005,
    SEQUENTIAL;

    /** The help's explanation of the distributed methods, which every {@code --sync} option shares. */
    public static final String MEANINGS = "%nner: next event request. Each federate asks to move to its next event."
            + "%ntar: time advance request. Each federate asks to move by a step."
            + "%ncmb: Chandy-Misra-Bryant. Federates tell each other directly how far it is safe to move, in null messages."
            + "%ncmb2005: cmb as a 2005 paper ran it, for comparison.";

    /** The help's explanation of {@link #SEQUENTIAL}, for the commands that take it. */
    public static final String SEQUENTIAL_MEANING = "%nsequential: all models run as one, on one clock.";

    /** Returns the synchronisation method, or nothing for a sequential run. */
    public Optional<Sync> protocol() {
        return switch (this) {
            case NER -> Optional.of(Sync.NER);
            case TAR -> Optional.of(Sync.TAR);
            case CMB -> Optional.of(Sync.CMB);
            case CMB2005 -> Optional.of(Sync.CMB2005);
            case SEQUENTIAL -> Optional.empty();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
