package io.tandemsim.cli.internal.command;

import java.util.Locale;

/** The values of {@code --transport}. */
public enum TransportOption {
    THREADS("on threads"),
    TCP("over TCP"),
    HLA("on an IEEE 1516e RTI");

    private final String phrase;

    TransportOption(String phrase) {
        this.phrase = phrase;
    }

    public String phrase() {
        return phrase;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
