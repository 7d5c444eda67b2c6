package io.tandemsim.cli;

import java.util.Locale;

/** The values of {@code --transport}. */
enum TransportOption {
    THREADS("on threads"),
    TCP("over TCP"),
    HLA("on an IEEE 1516e RTI");

    private final String phrase;

    TransportOption(String phrase) {
        this.phrase = phrase;
    }

    String phrase() {
        return phrase;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
