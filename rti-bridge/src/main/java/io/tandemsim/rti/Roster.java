package io.tandemsim.rti;

import java.util.List;

/**
 * The list of a federation's federates, and what each may send and receive.
 *
 * @param federates the federates that the federation cannot run without
 * @param observers federates that only receive. They may join until the start, and the federation goes on if they leave
 * @param awaitObservers whether the start waits for the observers too
 * @param channels every route that an interaction may take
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
