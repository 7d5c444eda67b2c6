package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.InteractionClass;
import io.tandemsim.rti.internal.protocol.Message;
import java.net.ProtocolException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares what a restarted federate sends with what its journal says that it sent, and explains the first difference. */
final class Difference {
    private final String federate;
    private final Wording wording;
    private final IntFunction<@Nullable InteractionClass> published;

    /** {@code published} gives the class that a handle stands for. */
    Difference(String federate, Wording wording, IntFunction<@Nullable InteractionClass> published) {
        this.federate = federate;
        this.wording = wording;
        this.published = published;
    }

    static boolean exists(Message before, Message now) {
        if (before instanceof Message.Transfer a && now instanceof Message.Transfer b) {
            return a.handle() != b.handle()
                    || !a.time().equals(b.time())
                    || !Arrays.equals(a.tag(), b.tag())
                    || !Arrays.deepEquals(a.values().toArray(), b.values().toArray());
        }
        return !before.equals(now);
    }

    String explain(Message before, Message now) {
        String first = describe(before, now);
        String second = describe(now, before);
        return federate + " does not repeat its earlier run, so it cannot come back. The first difference:"
                + "\n  before: " + first
                + "\n  now:    " + second + (first.equals(second) ? ", but in another order within that instant" : "")
                + "\nStart it with the same command, model and data as before. A model repeats itself only if all its random numbers"
                + " come from a fixed seed. To run a changed model, stop the RTI and delete its journal";
    }

    private String describe(Message message, Message other) {
        if (message instanceof Message.Transfer transfer) {
            try {
                return "it sent " + wording.interaction(transfer.as(published.apply(transfer.handle())));
            } catch (ProtocolException e) {
                return "it sent something over a link that is not its own";
            }
        }
        if (message instanceof Message.Request request) {
            return "it had nothing more to send, and asked to go on to time "
                    + wording.time(request.advance().time());
        }
        if (message instanceof Message.Call call) {
            return "it called " + call.service().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " " + call.name();
        }
        if (message instanceof Message.Terms own && other instanceof Message.Terms others) {
            String key = firstDifferentKey(own.entries(), others.entries());
            return "it joined with "
                    + (own.entries().containsKey(key)
                            ? "'" + key + "': " + own.entries().get(key)
                            : "no '" + key + "'");
        }
        return "it sent a " + message.getClass().getSimpleName() + " frame";
    }

    private static String firstDifferentKey(Map<String, String> a, Map<String, String> b) {
        return Stream.concat(a.keySet().stream(), b.keySet().stream())
                .filter(key -> !Objects.equals(a.get(key), b.get(key)))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }
}
