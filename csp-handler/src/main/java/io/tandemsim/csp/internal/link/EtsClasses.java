package io.tandemsim.csp.internal.link;

import io.tandemsim.ets.Ets;
import io.tandemsim.ets.EtsRecord;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Scenario;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.Channel;
import io.tandemsim.rti.InteractionClass;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The interaction classes that the Entity Transfer Specification gives to links. */
public final class EtsClasses {
    private EtsClasses() {}

    public static InteractionClass leaf(Link link) {
        List<String> path = Ets.classPath(link);
        return InteractionClass.ROOT
                .subclass(path.get(0), List.of())
                .subclass(path.get(1), List.of())
                .subclass(path.get(2), List.of(Ets.PARAMETER));
    }

    public static InteractionClass of(Shared shared) {
        return InteractionClass.ROOT
                .subclass(Operation.ROOT_CLASS, List.of())
                .subclass(shared.className(), List.of(Operation.PARAMETER));
    }

    /** A channel for everything that each federate might share. What it really shares is known only once every federate has joined. */
    public static List<Channel> possibleShares(Scenario scenario) {
        List<Channel> channels = new ArrayList<>();
        for (Federate federate : scenario.federates().values()) {
            Stream<Link> links =
                    Stream.concat(scenario.linksFrom(federate).stream(), scenario.linksTo(federate).stream());
            Stream.concat(scenario.shared().values().stream(), links.map(Shared::places))
                    .distinct()
                    .forEach(shared -> channels.add(new Channel(of(shared), federate.name(), federate.name())));
        }
        return channels;
    }

    /** Every way that an entity may take: to its receiver, and perhaps to a monitor too. */
    public static List<Channel> channels(Scenario scenario, boolean withMonitor) {
        List<Channel> channels = new ArrayList<>();
        for (Link link : scenario.links()) {
            channels.add(new Channel(leaf(link), link.from().name(), link.to().name()));
            if (withMonitor) {
                channels.add(new Channel(leaf(link), link.from().name(), Rosters.MONITOR));
            }
        }
        return channels;
    }

    static EtsRecord record(Link link) {
        return new EtsRecord(link.entity(), link.from().name(), link.to().name());
    }
}
