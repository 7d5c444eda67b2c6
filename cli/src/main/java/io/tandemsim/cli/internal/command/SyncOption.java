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

    /** How handlers ask for time, unless there are no handlers. */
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
