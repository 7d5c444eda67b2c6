package io.tandemsim.rti;

import java.util.List;

/**
 * Who belongs to a federation, and what each may send and receive.
 *
 * @param federates those without whom it cannot run
 * @param observers those who only receive. They may come until the start, and it goes on if they leave
 * @param awaitObservers whether the start waits for the observers too
 * @param channels every way that an interaction may take
 */
public record Roster(
        String federation,
        List<String> federates,
        List<String> observers,
        boolean awaitObservers,
        List<Channel> channels) {
    /** The synchronisation point that a federate achieves once it has declared its links. */
    public static final String START = "ReadyToRun";

    /** The synchronisation point that a federate achieves once it has reached the end time. */
    public static final String END = "ReadyToResign";

    public Roster {
        federates = List.copyOf(federates);
        observers = List.copyOf(observers);
        channels = List.copyOf(channels);
    }
}
