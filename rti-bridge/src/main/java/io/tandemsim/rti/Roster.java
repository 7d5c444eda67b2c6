package io.tandemsim.rti;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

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

    List<String> awaited() {
        return awaitObservers
                ? Stream.concat(federates.stream(), observers.stream()).toList()
                : federates;
    }

    /** The classes on the channels from a federate, by name. */
    Map<String, InteractionClass> sentBy(String federate) {
        return classes(channel -> channel.from().equals(federate));
    }

    Map<String, InteractionClass> receivedBy(String federate) {
        return classes(channel -> channel.to().equals(federate));
    }

    Set<String> peersOf(String federate) {
        Set<String> peers = new LinkedHashSet<>();
        for (Channel channel : channels) {
            if (channel.from().equals(federate) || channel.to().equals(federate)) {
                peers.add(channel.from().equals(federate) ? channel.to() : channel.from());
            }
        }
        return peers;
    }

    private Map<String, InteractionClass> classes(Predicate<Channel> which) {
        Map<String, InteractionClass> classes = new HashMap<>();
        channels.stream()
                .filter(which)
                .forEach(channel -> classes.put(channel.type().name(), channel.type()));
        return classes;
    }
}
