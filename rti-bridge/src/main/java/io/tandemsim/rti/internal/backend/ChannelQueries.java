package io.tandemsim.rti.internal.backend;

import io.tandemsim.rti.Channel;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.RtiException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What a federation's fixed channels allow one federate to send and receive. */
public final class ChannelQueries {
    private ChannelQueries() {}

    /** The classes on the channels from a federate, by name. */
    public static Map<String, InteractionClass> classesSentBy(String federate, List<Channel> channels) {
        return classes(channels, channel -> channel.from().equals(federate));
    }

    /** The classes on the channels to a federate, by name. */
    public static Map<String, InteractionClass> classesReceivedBy(String federate, List<Channel> channels) {
        return classes(channels, channel -> channel.to().equals(federate));
    }

    /** The federates that share a channel with this one, in either direction. */
    public static Set<String> peersOf(String federate, List<Channel> channels) {
        Set<String> peers = new LinkedHashSet<>();
        for (Channel channel : channels) {
            if (channel.from().equals(federate) || channel.to().equals(federate)) {
                peers.add(channel.from().equals(federate) ? channel.to() : channel.from());
            }
        }
        return peers;
    }

    /** The error for a federate that publishes or subscribes to a class that none of its channels carries. */
    public static RtiException notPermitted(String federate, String className) {
        return new RtiException(
                RtiException.Reason.NOT_PERMITTED,
                "federate " + federate + " may not publish or subscribe to " + className
                        + ": none of its links carries that class in that direction");
    }

    private static Map<String, InteractionClass> classes(List<Channel> channels, Predicate<Channel> which) {
        Map<String, InteractionClass> classes = new HashMap<>();
        channels.stream()
                .filter(which)
                .forEach(channel -> classes.put(channel.type().name(), channel.type()));
        return classes;
    }
}
