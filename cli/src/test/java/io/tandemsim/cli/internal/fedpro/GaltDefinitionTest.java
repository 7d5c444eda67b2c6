package io.tandemsim.cli.internal.fedpro;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Standard federates make random requests, send interactions and updates, and change their lookahead. After every call,
 * each one's callbacks and GALT are checked against the definition, solved the slow way by relaxing until nothing changes.
 */
class GaltDefinitionTest {
    private static final int RUNS = Integer.getInteger("tandem.galt.runs", 8);
    private static final int MOVES = 250;
    private static final double UNDEFINED = Double.POSITIVE_INFINITY;
    private static final List<Call> REQUESTS =
            List.of(Call.TAR, Call.TARA, Call.NMR, Call.NMRA, Call.NMR, Call.NMRA, Call.FLUSH);

    private record Sent(double time, String sender, int number) {}

    /** One federate, and what the standard says of it. */
    private static final class Model {
        StandardClient client;
        String name;
        int object;
        boolean constrained;
        boolean regulating;
        boolean subscribes;
        double lookahead;
        double promised;
        double time;
        boolean open = true;
        Call pending;
        double requested;

        /** The earliest timestamp that would not be in its past. */
        double acceptable;

        final List<Sent> queue = new ArrayList<>();

        double first() {
            return queue.stream().mapToDouble(Sent::time).min().orElse(UNDEFINED);
        }

        boolean wakesEarly() {
            return constrained && (pending == Call.NMR || pending == Call.NMRA);
        }

        double target() {
            return pending == null ? time : wakesEarly() ? Math.min(requested, first()) : requested;
        }
    }

    private final List<Model> federates = new ArrayList<>();
    private Random random;
    private boolean integers;
    private int signal;
    private int position;
    private int sent;
    private int grants;
    private int received;

    static IntStream seeds() {
        return IntStream.range(0, RUNS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void callbacksComeExactlyWhenTheyAreSafe(int seed) {
        random = new Random(seed * 7919L);
        integers = seed % 2 == 0;
        try (TestRti rti = new TestRti().create(integers ? "HLAinteger64Time" : "HLAfloat64Time")) {
            for (int i = 3 + random.nextInt(3); i > 0; i--) {
                join(rti, "f" + i);
            }
            federates.forEach(federate -> federate.client.callbacks());
            for (int move = 0; move < MOVES; move++) {
                move(federates.get(random.nextInt(federates.size())));
                check();
            }
        }
        assertThat(grants).isGreaterThan(10);
        assertThat(received).isPositive();
    }

    private void join(TestRti rti, String name) {
        Model federate = new Model();
        StandardClient client = rti.join(name);
        federate.client = client;
        federate.name = name;
        signal = client.handle(Call.INTERACTION_CLASS, "Signal");
        int vessel = client.handle(Call.OBJECT_CLASS, "Vessel");
        position = client.handle(Call.ATTRIBUTE, vessel, "position");
        client.call(Call.PUBLISH, signal);
        client.call(Call.PUBLISH_ATTRIBUTES, vessel, Set.of(position));
        federate.object = client.handle(Call.REGISTER, vessel);
        boolean full = federates.size() < 2;
        federate.constrained = full || random.nextInt(4) > 0;
        federate.subscribes = federate.constrained && (full || random.nextBoolean());
        federate.regulating = full || random.nextInt(4) > 0;
        federate.lookahead = span(3);
        if (federate.constrained) {
            client.call(Call.CONSTRAIN);
        }
        if (federate.subscribes) {
            client.call(Call.SUBSCRIBE, signal);
            client.call(Call.SUBSCRIBE_ATTRIBUTES, vessel, Set.of(position));
        }
        if (federate.regulating) {
            client.at(Call.REGULATE, value(federate.lookahead));
        }
        federates.add(federate);
    }

    private void move(Model federate) {
        int choice = random.nextInt(20);
        if (choice < 6 && federate.regulating) {
            send(federate);
        } else if (federate.pending != null) {
            return;
        } else if (choice == 6 && federate.regulating) {
            federate.promised = promise(federate, federate.time);
            federate.lookahead = span(3);
            federate.client.at(Call.MODIFY_LOOKAHEAD, value(federate.lookahead));
        } else if (choice == 7) {
            toggleRegulation(federate);
        } else {
            Call service = REQUESTS.get(random.nextInt(REQUESTS.size()));
            double wanted = federate.time + span(6);
            federate.client.at(service, value(wanted));
            federate.promised = promise(federate, federate.time);
            federate.requested = service == Call.FLUSH && federate.constrained
                    ? Math.min(wanted, Math.min(federate.first(), galts().get(federate)))
                    : wanted;
            federate.pending = service;
            federate.open = service != Call.TAR && service != Call.NMR;
        }
    }

    private void send(Model sender) {
        double least = promise(sender, sender.pending == null ? sender.time : sender.requested);
        Sent message = new Sent(least + span(3), sender.name, sent++);
        boolean update = random.nextBoolean();
        Function<Double, Object[]> fields = time -> new Object[] {
            update ? sender.object : signal,
            update ? Map.of(position, "") : null,
            Integer.toString(message.number()),
            Protobuf.time(value(time))
        };
        Call call = update ? Call.UPDATE_AT : Call.SEND_AT;
        sender.client.refused("InvalidLogicalTime", call, fields.apply(integers ? least - 1 : Math.nextDown(least)));
        sender.client.call(call, fields.apply(message.time()));
        for (Model receiver : federates) {
            if (!receiver.equals(sender) && receiver.subscribes) {
                assertThat(message.time()).as("not in the receiver's past").isGreaterThanOrEqualTo(receiver.acceptable);
                receiver.queue.add(message);
            }
        }
    }

    /** The RTI chooses a new regulator's time. Whatever it chooses, later sends and grants must be safe. */
    private void toggleRegulation(Model federate) {
        federate.regulating = !federate.regulating;
        if (!federate.regulating) {
            federate.client.call(Call.STOP_REGULATING);
            return;
        }
        federate.client.at(Call.REGULATE, value(federate.lookahead));
        List<String> heard = heard(federate);
        double time = Double.parseDouble(heard.get(heard.size() - 1).replace("regulating ", ""));
        assertThat(time).isGreaterThanOrEqualTo(federate.time);
        boolean moved = time > federate.time;
        assertThat(heard.subList(0, heard.size() - 1)).isEqualTo(take(federate, each -> moved && each.time() <= time));
        federate.open |= moved;
        federate.time = time;
        federate.acceptable = Math.max(federate.acceptable, time);
        federate.promised = federates.stream()
                .filter(other -> other.constrained && !other.equals(federate))
                .mapToDouble(other -> other.acceptable)
                .max()
                .orElse(0);
    }

    private void check() {
        Map<Model, Double> galts = galts();
        for (Model federate : federates) {
            double galt = galts.get(federate);
            assertThat(heard(federate)).as(federate.name).isEqualTo(due(federate, galt));
            assertThat(federate.client.bound(Call.GALT).map(Number::doubleValue).orElse(UNDEFINED))
                    .isEqualTo(galt);
            assertThat(federate.client.bound(Call.LITS).map(Number::doubleValue).orElse(UNDEFINED))
                    .isEqualTo(Math.min(galt, federate.first()));
        }
    }

    /** The callbacks that a federate should have had. The model then takes them as given. */
    private List<String> due(Model federate, double galt) {
        if (federate.pending == null) {
            return List.of();
        }
        double target = federate.target();
        if (federate.constrained && (galt < target || (galt == target && !federate.open))) {
            Predicate<Sent> safe = each -> !federate.wakesEarly() && each.time() < galt;
            federate.queue.stream()
                    .filter(safe)
                    .forEach(each -> federate.acceptable = Math.max(federate.acceptable, next(each.time())));
            return take(federate, safe);
        }
        List<String> due = take(federate, each -> federate.pending == Call.FLUSH || each.time() <= target);
        due.add("grant " + target);
        federate.time = target;
        federate.acceptable = Math.max(federate.acceptable, federate.open ? target : next(target));
        federate.pending = null;
        grants++;
        return due;
    }

    private Map<Model, Double> galts() {
        Map<Model, Double> galts = new HashMap<>();
        federates.forEach(federate -> galts.put(federate, UNDEFINED));
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Model receiver : federates) {
                for (Model sender : federates) {
                    double floor = sender.wakesEarly() ? Math.min(sender.target(), galts.get(sender)) : sender.target();
                    if (!sender.equals(receiver) && sender.regulating && promise(sender, floor) < galts.get(receiver)) {
                        galts.put(receiver, promise(sender, floor));
                        changed = true;
                    }
                }
            }
        }
        return galts;
    }

    private double promise(Model federate, double at) {
        return Math.max(federate.promised, Math.max(at + federate.lookahead, federate.open ? at : next(at)));
    }

    /** Takes some messages from a queue. Those with one timestamp are ordered by sender, and then as they were sent. */
    private List<String> take(Model federate, Predicate<Sent> which) {
        List<String> taken = federate.queue.stream()
                .filter(which)
                .sorted(Comparator.comparingDouble(Sent::time)
                        .thenComparing(Sent::sender)
                        .thenComparingInt(Sent::number))
                .map(each -> each.number() + " at " + each.time())
                .collect(Collectors.toCollection(ArrayList::new));
        federate.queue.removeIf(which);
        received += taken.size();
        return taken;
    }

    private static List<String> heard(Model federate) {
        StandardClient client = federate.client;
        return client.callbacks().stream()
                .map(callback -> switch (callback.number()) {
                    case 32, 34 ->
                        Protobuf.text(callback.fields(), 3) + " at "
                                + client.time(callback.fields(), 7).doubleValue();
                    case 58 -> "regulating " + client.time(callback.fields(), 1).doubleValue();
                    case 61 -> "grant " + client.time(callback.fields(), 1).doubleValue();
                    default -> client.words(callback);
                })
                .toList();
    }

    private double next(double time) {
        return integers ? time + 1 : Math.nextUp(time);
    }

    /** A random span that is often zero. Tenths have no exact double, so their sums try the RTI's rounding. */
    private double span(int bound) {
        return random.nextInt(bound) * (integers ? 1 : 0.1);
    }

    private Number value(double time) {
        return integers ? (Number) (long) time : (Number) time;
    }
}
