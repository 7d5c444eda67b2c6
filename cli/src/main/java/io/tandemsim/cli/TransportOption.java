package io.tandemsim.cli;

import java.util.Locale;

/** The values of {@code --transport}. */
enum TransportOption {
    THREADS;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
