package io.tandemsim.strict;

import static io.tandemsim.strict.Values.require;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import hla.rti1516e.AttributeHandle;
import hla.rti1516e.AttributeHandleSet;
import hla.rti1516e.AttributeHandleSetFactory;
import hla.rti1516e.CallbackModel;
import hla.rti1516e.FederateAmbassador;
import hla.rti1516e.InteractionClassHandle;
import hla.rti1516e.LogicalTime;
import hla.rti1516e.LogicalTimeFactory;
import hla.rti1516e.LogicalTimeInterval;
import hla.rti1516e.ObjectClassHandle;
import hla.rti1516e.ObjectInstanceHandle;
import hla.rti1516e.OrderType;
import hla.rti1516e.ParameterHandle;
import hla.rti1516e.ParameterHandleValueMap;
import hla.rti1516e.ParameterHandleValueMapFactory;
import hla.rti1516e.RTIambassador;
import hla.rti1516e.ResignAction;
import hla.rti1516e.TimeQueryReturn;
import hla.rti1516e.exceptions.FederationExecutionAlreadyExists;
import hla.rti1516e.exceptions.InvalidLogicalTime;
import hla.rti1516e.exceptions.NameNotFound;
import hla.rti1516e.exceptions.RTIexception;
import java.net.URL;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** One federate's connection. */
final class StrictAmbassador implements RTIambassador {
    private static final String FEDERATES = "HLAobjectRoot.HLAmanager.HLAfederate";

    final AtomicBoolean inUse = new AtomicBoolean();

    private FederateAmbassador ambassador;
    private StrictFederation federation;
    private StrictMember self;

    @Override
    public void connect(FederateAmbassador callbacks, CallbackModel model) throws RTIexception {
        connect(callbacks, model, "here");
    }

    @Override
    public void connect(FederateAmbassador callbacks, CallbackModel model, String settings) throws RTIexception {
        require(ambassador == null && model == CallbackModel.HLA_EVOKED, "connect once, with evoked callbacks");
        require(settings.equals("here"), "there is no RTI at " + settings);
        ambassador = callbacks;
    }

    @Override
    public void disconnect() throws RTIexception {
        require(self == null, "resign first");
        ambassador = null;
    }

    @Override
    public void createFederationExecution(String name, URL[] modules, String time) throws RTIexception {
        if (StrictFederation.ALL.containsKey(name)) {
            throw new FederationExecutionAlreadyExists(name);
        }
        StrictFederation created = new StrictFederation(time);
        created.read(modules);
        StrictFederation.ALL.put(name, created);
    }

    @Override
    public void destroyFederationExecution(String name) throws RTIexception {
        require(
                StrictFederation.ALL.containsKey(name)
                        && StrictFederation.ALL.get(name).members.isEmpty(),
                "gone, or in use");
        StrictFederation.ALL.remove(name);
    }

    @Override
    public void joinFederationExecution(String name, String type, String federationName, URL[] modules)
            throws RTIexception {
        federation = StrictFederation.ALL.get(federationName);
        require(ambassador != null && self == null && federation != null, "cannot join " + federationName);
        require(!federation.members.containsKey(name), "the name " + name + " is in use");
        federation.read(modules);
        self = new StrictMember(name);
        federation.members.put(name, self);
        federation.members.values().stream()
                .filter(member -> member.watching)
                .forEach(member -> discover(member, name));
        federation.points.forEach((label, waiting) -> announce(label, self));
        federation.settle();
    }

    @Override
    public void resignFederationExecution(ResignAction action) throws RTIexception {
        federation.resign(self());
        self = null;
    }

    @Override
    public void registerFederationSynchronizationPoint(String label, byte[] tag) throws RTIexception {
        self();
        if (federation.points.putIfAbsent(label, new HashSet<>()) == null) {
            federation.members.values().forEach(member -> announce(label, member));
            federation.settle();
        }
    }

    @Override
    public void synchronizationPointAchieved(String label) throws RTIexception {
        require(federation.points.getOrDefault(label, new HashSet<>()).remove(self()), label + " is not announced");
        federation.settle();
    }

    @Override
    public void publishInteractionClass(InteractionClassHandle type) throws RTIexception {
        self().published.add(Values.name(type));
    }

    @Override
    public void subscribeInteractionClass(InteractionClassHandle type) throws RTIexception {
        self().subscribed.add(Values.name(type));
    }

    @Override
    public void sendInteraction(InteractionClassHandle type, ParameterHandleValueMap values, byte[] tag)
            throws RTIexception {
        sendInteraction(type, values, tag, null);
    }

    @Override
    public void sendInteraction(
            InteractionClassHandle type, ParameterHandleValueMap values, byte[] given, LogicalTime time)
            throws RTIexception {
        require(self().published.contains(Values.name(type)), type + " is not published");
        // Portico sends a tag as a string.
        byte[] tag = new String(given, US_ASCII).getBytes(US_ASCII);
        boolean timed = time != null && self.regulating;
        if (timed && Values.of(time) < (self.request == null ? self.time : self.wanted) + self.lookahead) {
            throw new InvalidLogicalTime(time + " breaks the lookahead");
        }
        for (StrictMember member : federation.members.values()) {
            if (member == self || !member.subscribed.contains(Values.name(type))) {
                continue;
            }
            if (timed && member.constrained) {
                member.timed.add(new StrictMember.Message(
                        Values.of(time),
                        federation.sent++,
                        to -> to.receiveInteraction(
                                type, values, tag, OrderType.TIMESTAMP, null, time, OrderType.TIMESTAMP, null)));
            } else {
                member.untimed.add(to -> to.receiveInteraction(type, values, tag, OrderType.RECEIVE, null, null));
            }
        }
        federation.settle();
    }

    @Override
    public void subscribeObjectClassAttributes(ObjectClassHandle type, AttributeHandleSet attributes)
            throws RTIexception {
        if (!self().watching) {
            self.watching = true;
            federation.members.keySet().forEach(name -> discover(self, name));
        }
    }

    @Override
    public void requestAttributeValueUpdate(ObjectInstanceHandle instance, AttributeHandleSet attributes, byte[] tag)
            throws RTIexception {
        String name = Values.name(instance);
        byte[] value = ByteBuffer.allocate(4 + 2 * name.length())
                .putInt(name.length())
                .put(name.getBytes(UTF_16BE))
                .array();
        self().callbacks
                .add(to -> to.reflectAttributeValues(
                        instance, Map.of(attributes.iterator().next(), value)));
    }

    @Override
    public void enableTimeRegulation(LogicalTimeInterval lookahead) throws RTIexception {
        require(!self().regulating && !self.advancing && Values.of(lookahead) >= 0, "cannot regulate");
        self.regulating = true;
        self.lookahead = Values.of(lookahead);
        federation.members.values().stream()
                .filter(member -> member.constrained)
                .forEach(member -> self.time = Math.max(self.time, member.time));
        LogicalTime now = new Values.Time(self.time);
        self.callbacks.add(to -> to.timeRegulationEnabled(now));
    }

    @Override
    public void modifyLookahead(LogicalTimeInterval lookahead) throws RTIexception {
        require(
                self().regulating && !self.advancing && Values.of(lookahead) >= self.lookahead,
                "cannot modify the lookahead");
        self.lookahead = Values.of(lookahead);
        federation.settle();
    }

    @Override
    public void enableTimeConstrained() throws RTIexception {
        require(!self().constrained && !self.advancing, "cannot be constrained");
        self.callbacks.add(to -> {
            self.constrained = true;
            to.timeConstrainedEnabled(new Values.Time(self.time));
        });
    }

    @Override
    public void enableAsynchronousDelivery() throws RTIexception {
        require(!self().asynchronous, "already enabled");
        self.asynchronous = true;
    }

    @Override
    public void timeAdvanceRequest(LogicalTime time) throws RTIexception {
        request(StrictMember.Request.TAR, time);
    }

    @Override
    public void timeAdvanceRequestAvailable(LogicalTime time) throws RTIexception {
        request(StrictMember.Request.TARA, time);
    }

    @Override
    public void nextMessageRequest(LogicalTime time) throws RTIexception {
        request(StrictFactory.hasFault("ner") ? StrictMember.Request.TAR : StrictMember.Request.NER, time);
    }

    @Override
    public void flushQueueRequest(LogicalTime time) throws RTIexception {
        self().grant(Math.min(Values.of(time), Values.of(queryLITS().time)), Double.MAX_VALUE);
    }

    @Override
    public TimeQueryReturn queryGALT() throws RTIexception {
        return answer(federation.galt(self()));
    }

    @Override
    public TimeQueryReturn queryLITS() throws RTIexception {
        return answer(Math.min(federation.galt(self()), self.firstMessage()));
    }

    @Override
    public boolean evokeCallback(double seconds) throws RTIexception {
        require(federation != null, "on Portico, evoking before joining loses timestamp order");
        if (self == null) {
            return false;
        }
        long deadline = System.nanoTime() + (long) (seconds * 1e9);
        try {
            synchronized (StrictFederation.ALL) {
                while (self.callbacks.isEmpty() && deadline - System.nanoTime() > 0) {
                    TimeUnit.NANOSECONDS.timedWait(StrictFederation.ALL, deadline - System.nanoTime());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (!self.callbacks.isEmpty()) {
            self.callbacks.remove().accept(ambassador);
        }
        return !self.callbacks.isEmpty();
    }

    @Override
    public boolean evokeMultipleCallbacks(double least, double most) throws RTIexception {
        for (boolean more = evokeCallback(least); more; ) {
            more = evokeCallback(0);
        }
        return false;
    }

    @Override
    public InteractionClassHandle getInteractionClassHandle(String name) throws RTIexception {
        return handle(name, federation.names.contains(name));
    }

    @Override
    public ParameterHandle getParameterHandle(InteractionClassHandle type, String name) throws RTIexception {
        return handle(name, federation.names.contains(Values.name(type) + "." + name));
    }

    @Override
    public ObjectClassHandle getObjectClassHandle(String name) throws RTIexception {
        return handle(name, name.equals(FEDERATES));
    }

    @Override
    public AttributeHandle getAttributeHandle(ObjectClassHandle type, String name) throws RTIexception {
        return handle(name, name.equals("HLAfederateName"));
    }

    @Override
    public ParameterHandleValueMapFactory getParameterHandleValueMapFactory() {
        return capacity -> new Values.ParameterMap();
    }

    @Override
    public AttributeHandleSetFactory getAttributeHandleSetFactory() {
        return Values.AttributeSet::new;
    }

    @Override
    public LogicalTimeFactory getTimeFactory() throws RTIexception {
        self();
        return new Values.Times(federation.timeRepresentation);
    }

    private void request(StrictMember.Request how, LogicalTime time) throws RTIexception {
        require(!self().advancing, "a request is pending");
        require(Values.of(time) > self.time && Double.isFinite(Values.of(time)), time + " has passed, or never comes");
        self.request = how;
        self.wanted = Values.of(time);
        self.advancing = true;
        federation.settle();
    }

    private void announce(String label, StrictMember member) {
        federation.points.get(label).add(member);
        member.callbacks.add(to -> to.announceSynchronizationPoint(label, new byte[0]));
    }

    private static void discover(StrictMember watcher, String name) {
        watcher.callbacks.add(
                to -> to.discoverObjectInstance(new Values.Handle(name), new Values.Handle(FEDERATES), "any"));
    }

    private static TimeQueryReturn answer(double time) {
        return new TimeQueryReturn(Double.isFinite(time), new Values.Time(time));
    }

    private Values.Handle handle(String name, boolean exists) throws RTIexception {
        self();
        if (!exists) {
            throw new NameNotFound(name);
        }
        return new Values.Handle(name);
    }

    private StrictMember self() throws RTIexception {
        require(self != null && federation.members.get(self.name) == self, "not joined");
        return self;
    }
}
