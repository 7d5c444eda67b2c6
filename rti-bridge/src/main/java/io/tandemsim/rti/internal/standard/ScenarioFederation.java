package io.tandemsim.rti.internal.standard;

import io.tandemsim.rti.Channel;
import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.LogicalTime;
import io.tandemsim.rti.Roster;
import io.tandemsim.rti.internal.backend.ChannelQueries;
import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import io.tandemsim.rti.internal.embedded.StandardServices;
import io.tandemsim.rti.internal.objects.FomClass;
import io.tandemsim.rti.internal.objects.FomModule;
import io.tandemsim.rti.internal.time.TimeAxis;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * What differs when standard federates join a scenario's federation. Only the scenario's external federates may join,
 * each may use only its own links, and interactions are converted to and from the form that Tandem's federates use.
 */
public final class ScenarioFederation {
    /** Whoever runs the federation, and starts and ends Tandem's own federates. All methods are thread-safe. */
    public interface Host {
        /** The RTI in which the federation has been created. */
        EmbeddedBackend backend();

        void joined(String federate);

        /**
         * A federate is leaving before the end, which must stop the federation.
         *
         * @param why completes a sentence that begins with the federate's name
         */
        void leftEarly(String federate, String why);
    }

    final Host host;
    final TimeAxis axis;
    private final Roster roster;
    private final Set<String> external;
    private final UnaryOperator<LogicalTime> arrival;

    /** The federates that have achieved the end point. */
    private final Set<String> ended = new HashSet<>();

    private final Set<String> gone = new HashSet<>();
    private final Map<String, Channel> links = new HashMap<>();

    /**
     * Describes a federation.
     *
     * @param resolution the length of a tick in the scenario's unit, which is that of the federates' times
     * @param arrival gives the time within a tick, from its first step, at which an entity arrives
     */
    public ScenarioFederation(
            Roster roster, Set<String> external, BigDecimal resolution, UnaryOperator<LogicalTime> arrival, Host host) {
        this.arrival = arrival;
        this.roster = roster;
        this.external = new TreeSet<>(external);
        this.axis = new TimeAxis.Ticks(resolution);
        this.host = host;
        // A channel from a federate to itself is for shared things, in which external federates have no part.
        roster.channels().stream()
                .filter(channel -> !channel.from().equals(channel.to()))
                .forEach(channel -> links.putIfAbsent(channel.type().name(), channel));
    }

    String name() {
        return roster.federation();
    }

    List<String> federates() {
        return roster.federates();
    }

    /** The classes of the links, which go reliably and in timestamp order. */
    FomModule module() {
        Map<String, FomModule.ClassDefinition> classes = new TreeMap<>();
        for (Channel link : links.values()) {
            List<InteractionClass> lineage = link.type().lineage();
            for (int i = 0; i < lineage.size() - 1; i++) {
                List<String> all = lineage.get(i).parameters();
                String name = lineage.get(i).name();
                classes.put(
                        name,
                        new FomModule.ClassDefinition(
                                new FomModule.Definition(name, "", "TimeStamp", "HLAreliable", List.of()),
                                all.subList(lineage.get(i + 1).parameters().size(), all.size()).stream()
                                        .map(FomModule.Definition::named)
                                        .toList()));
            }
        }
        return FomModule.of("the scenario", List.of(), List.copyOf(classes.values()));
    }

    boolean isLink(FomClass type) {
        return links.containsKey(type.name());
    }

    void checkJoin(Optional<String> name) {
        if (name.isEmpty() || !external.contains(name.get())) {
            throw ServiceException.internalError("a federate must join " + name() + " under the name of one of its"
                    + " external federates, which are " + String.join(", ", external)
                    + name.map(given -> ", and not as '" + given + "'").orElse(""));
        }
        if (gone.contains(name.get())) {
            throw ServiceException.internalError(name.get() + " has left " + name() + ", and cannot join again");
        }
    }

    void checkPublish(String federate, FomClass type) {
        checkDeclaration(federate, type, "publish", ChannelQueries.classesSentBy(federate, linkChannels()));
    }

    /** A superclass may be subscribed to if every link below it leads to the federate. */
    void checkSubscribe(String federate, FomClass type) {
        Map<String, InteractionClass> own = ChannelQueries.classesReceivedBy(federate, linkChannels());
        List<String> below = links.keySet().stream()
                .filter(name -> name.startsWith(type.name() + "."))
                .toList();
        if (below.isEmpty() || !own.keySet().containsAll(below)) {
            checkDeclaration(federate, type, "subscribe to", own);
        }
    }

    /** Tandem's federates would run on without one that is not ready to keep time with them, so it must be. */
    void checkAchieve(Federate federate, String label) {
        if (label.equals(Roster.END)) {
            ended.add(federate.name);
        }
        List<String> missing = label.equals(Roster.START) ? missingDeclarations(federate) : List.of();
        if (!missing.isEmpty()) {
            throw ServiceException.internalError(
                    "before it achieves " + label + ", " + federate.name + " must " + String.join(", and ", missing));
        }
    }

    /** Returns whether the others may go on without the federate. If not, the host has been told. */
    boolean leaving(String federate, String why) {
        gone.add(federate);
        if (!ended.contains(federate)) {
            host.leftEarly(federate, why);
        }
        return ended.contains(federate);
    }

    Interaction toTandem(FomClass type, Map<Integer, byte[]> values, Envelope envelope) {
        if (!envelope.isSentInTimestampOrder()) {
            throw ServiceException.internalError(
                    type.name() + " must be sent in timestamp order: with a time, by a federate that regulates");
        }
        List<byte[]> ordered = new ArrayList<>();
        for (String parameter : type.route().parameters()) {
            byte[] value = values.get(type.member(parameter).handle());
            if (value == null) {
                throw ServiceException.internalError(type.name() + " needs a value for its parameter " + parameter);
            }
            ordered.add(value);
        }
        return new Interaction(
                type.route(),
                ordered,
                envelope.tag(),
                arrival.apply(axis.timestamp(envelope.time().getAsLong())));
    }

    StandardMessage fromTandem(Interaction interaction, Execution execution) {
        FomClass type =
                execution.fom.interactionClasses().named(interaction.type().name());
        Map<Integer, byte[]> values = new LinkedHashMap<>();
        for (int i = 0; i < interaction.values().size(); i++) {
            values.put(
                    type.member(interaction.type().parameters().get(i)).handle(),
                    interaction.values().get(i));
        }
        Channel link = links.get(type.name());
        return new StandardMessage.Sent(
                type,
                values,
                new Envelope(
                        interaction.tag(),
                        link == null ? 0 : execution.handleOf(link.from()),
                        Transportation.RELIABLE,
                        OptionalLong.of(axis.valueOf(interaction.time())),
                        execution.nextSerial()));
    }

    private List<String> missingDeclarations(Federate federate) {
        Set<String> missing = new LinkedHashSet<>();
        StandardServices.Status status = federate.core.status();
        for (Channel link : linkChannels()) {
            FomClass type = federate.execution
                    .fom
                    .interactionClasses()
                    .named(link.type().name());
            boolean sends = link.from().equals(federate.name);
            boolean receives = link.to().equals(federate.name);
            if (sends && !federate.declarations.publishedInteractions().contains(type)) {
                missing.add("publish " + type.name());
            }
            if (sends && status.lookahead().isEmpty()) {
                missing.add("enable time regulation");
            }
            if (receives && federate.declarations.receivedAs(type) == null) {
                missing.add("subscribe to " + type.name());
            }
            if (receives && !status.constrained()) {
                missing.add("become time constrained");
            }
        }
        return List.copyOf(missing);
    }

    private List<Channel> linkChannels() {
        return roster.channels().stream()
                .filter(channel -> !channel.from().equals(channel.to()))
                .toList();
    }

    private static void checkDeclaration(
            String federate, FomClass type, String verb, Map<String, InteractionClass> allowed) {
        if (!allowed.containsKey(type.name())) {
            throw ServiceException.internalError(federate + " may not " + verb + " " + type.name()
                    + ". Its links in the scenario let it " + verb + " " + new TreeSet<>(allowed.keySet()));
        }
    }
}
