package io.tandemsim.rti.internal.standard;

import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.Standing;
import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.embedded.EmbeddedBackend;
import io.tandemsim.rti.internal.embedded.StandardServices;
import io.tandemsim.rti.internal.objects.Fom;
import io.tandemsim.rti.internal.objects.FomClass;
import io.tandemsim.rti.internal.objects.FomModule;
import io.tandemsim.rti.internal.time.TimeAxis;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One federation execution as its standard federates see it: its FOM, its members and its objects. */
public final class Execution {
    public final String name;
    public final Fom fom;
    public final TimeAxis axis;

    final ObjectRegistry objects = new ObjectRegistry(this);
    final int privilegeToDelete;

    /** Null unless this is a scenario's federation, which has Tandem's own federates too. */
    final @Nullable ScenarioFederation scenario;

    private final EmbeddedBackend backend;

    /** Each member, with its object in the management object model. */
    private final Map<Federate, ObjectInstance> members = new LinkedHashMap<>();

    /** The handles of the members, and of a scenario's federates whether they have joined or not. */
    private final Map<String, Integer> handles = new HashMap<>();

    private int lastHandle;
    private long lastSerial;

    Execution(String name, Fom fom, TimeAxis axis, EmbeddedBackend backend, @Nullable ScenarioFederation scenario) {
        this.name = name;
        this.fom = fom;
        this.axis = axis;
        this.backend = backend;
        this.scenario = scenario;
        this.privilegeToDelete = fom.privilegeToDelete();
        if (scenario != null) {
            scenario.federates().forEach(federate -> handles.put(federate, ++lastHandle));
        }
    }

    public Collection<Federate> members() {
        return members.keySet();
    }

    /** Joins a federate. With no name, it is given one. */
    public Federate join(Optional<String> wanted, String type, List<FomModule> modules, Ambassador ambassador) {
        String federateName = wanted.orElseGet(() -> unusedName(type));
        if (members().stream().anyMatch(member -> member.name.equals(federateName))) {
            throw new ServiceException(
                    "FederateNameAlreadyInUse", "a federate named " + federateName + " has already joined " + name);
        }
        if (scenario != null) {
            scenario.checkJoin(wanted);
        }
        fom.load(modules);
        StandardServices core = backend.joinStandard(name, federateName, axis, scenario != null, ambassador::wake);
        int handle = handles.computeIfAbsent(federateName, key -> ++lastHandle);
        Federate federate = new Federate(handle, federateName, type, this, core, ambassador);
        members.put(federate, ManagementObjects.register(federate));
        if (scenario != null) {
            scenario.host.joined(federateName);
        }
        return federate;
    }

    public void resign(Federate federate, ResignAction action) {
        objects.checkResign(federate, action);
        remove(federate, action, "resigned");
    }

    /** Resigns a federate that cannot do so itself. {@code why} completes a sentence that begins with its name. */
    public void evict(Federate federate, String why) {
        remove(federate, federate.switches.automaticResign(), why);
    }

    public int handleOf(String federate) {
        Integer handle = handles.get(federate);
        if (handle == null) {
            throw new ServiceException("NameNotFound", "no federate named '" + federate + "' has joined " + name);
        }
        return handle;
    }

    public String nameOf(int federate) {
        requireFederateHandle(federate);
        return handles.entrySet().stream()
                .filter(entry -> entry.getValue() == federate)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new ServiceException(
                        "FederateHandleNotKnown", "the federate with the handle " + federate + " has resigned"));
    }

    /** Where every federate stands in time, Tandem's own included. */
    public List<Standing> standings() {
        return backend.standings(name);
    }

    public boolean isScenario() {
        return scenario != null;
    }

    public void requireFederateHandle(int federate) {
        if (federate < 1 || federate > lastHandle) {
            throw new ServiceException("InvalidFederateHandle", "no federate has had the handle " + federate);
        }
    }

    public void requireObjectHandle(int object) {
        if (!objects.hasIssued(object)) {
            throw new ServiceException("InvalidObjectInstanceHandle", "no object has had the handle " + object);
        }
    }

    /** Whether this name is a federate's, and not that of a scenario's manager or monitor. */
    public boolean isListed(String federate) {
        return handles.containsKey(federate);
    }

    Optional<Federate> member(int handle) {
        return members().stream().filter(member -> member.handle == handle).findFirst();
    }

    long nextSerial() {
        return ++lastSerial;
    }

    /** Sends a message about an object to the other federates that know the object and want the message. */
    void send(StandardMessage message, ObjectInstance object) {
        List<StandardServices> receivers = new ArrayList<>();
        for (Federate federate : object.knownAs.keySet()) {
            if (!federate.equals(object.registrant) && message.isWantedBy(federate)) {
                receivers.add(federate.core);
            }
        }
        if (!receivers.isEmpty()) {
            // The RTI's own messages are in receive order, so it does not matter through whom they are sent.
            StandardServices sender = object.registrant == null ? receivers.get(0) : object.registrant.core;
            sender.send(receivers, message, message.envelope().orderingTime());
            noteBacklogs(message);
        }
    }

    /** Says which receivers of a message that has just been sent have too many waiting. */
    void noteBacklogs(StandardMessage message) {
        for (Federate member : members()) {
            if (member.isBacklogged() && message.isWantedBy(member)) {
                member.ambassador.backlogGrew();
            }
        }
    }

    void adviseAll() {
        members().forEach(member -> member.advisories.refreshClasses());
    }

    boolean isReadByTandem(FomClass interactionClass) {
        return scenario != null && scenario.isLink(interactionClass);
    }

    private void remove(Federate federate, ResignAction action, String why) {
        // A federate that leaves a scenario early keeps its hold on time. Otherwise the others would run on without it.
        boolean mayLeave = scenario == null || scenario.leaving(federate.name, why);
        objects.resign(federate, action);
        objects.delete(requireNonNull(members.remove(federate)), Envelope.plain(0));
        if (scenario == null) {
            handles.remove(federate.name);
        }
        if (mayLeave) {
            federate.core.resign();
        }
        adviseAll();
    }

    private String unusedName(String type) {
        String candidate = type + "-" + (lastHandle + 1);
        while (handles.containsKey(candidate)) {
            candidate += "+";
        }
        return candidate;
    }
}
