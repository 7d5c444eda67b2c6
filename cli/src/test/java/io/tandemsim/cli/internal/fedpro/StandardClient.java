package io.tandemsim.cli.internal.fedpro;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.UnknownFieldSet;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** A federate that makes calls by number, and puts its callbacks into words. */
final class StandardClient extends WireClient {
    /** An exception from the RTI. Its message begins with the exception's name. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }

    /** A callback and its fields. */
    record Heard(int number, UnknownFieldSet fields) {}

    /**
     * Each row is a callback's number, a word for it, and a letter for each field: s text, S texts, h handle, H handles, V
     * values, P pairs of texts, t time, n number, o order, r retraction handle, and - to leave it out.
     */
    private static final Map<Integer, String[]> CALLBACKS = """
            2 federations P, 3 members sP, 4 no-federation s, 6 registered s, 7 not-registered sn, 8 announce ss, \
            9 synchronized sH, 22 start-registration h, 23 stop-registration h, 24 interactions-on h, 25 interactions-off h, \
            26 reserved s, 27 not-reserved s, 28 all-reserved S, 29 none-reserved S, 30 discover hhsh, 31 reflect hVs, \
            32 reflect hVs---toor, 33 receive hVs, 34 receive hVs---toor, 37 remove hs, 38 remove hs-toor, 39 in-scope hH, \
            40 out-of-scope hH, 41 provide hHs, 42 updates-on hH, 44 updates-off hH, 47 transportation hh, 55 owned hHh, \
            56 unowned hH, 57 rti-owns hH, 58 regulating t, 59 constrained t, 60 flushed tt, 61 grant t""".transform(table -> Stream.of(table.split(", ", -1)))
            .map(row -> row.split(" ", -1))
            .collect(Collectors.toMap(row -> Integer.valueOf(row[0]), row -> row));

    int handle;
    boolean integerTime;
    boolean answersCallbacks = true;
    private final Deque<Heard> heard = new ArrayDeque<>();

    StandardClient(int port, Optional<SSLContext> tls) {
        super(port, tls);
        begin();
    }

    /** Connects as Pitch's adapter for IEEE 1516-2010 does. */
    StandardClient connect(String settings) {
        call(Call.CONNECT_WITH_SETTINGS, Protobuf.message(null, null, "API.version=IEEE 1516-2010\n" + settings));
        return this;
    }

    StandardClient join(String name, String federation, Object... modules) {
        UnknownFieldSet result =
                Protobuf.inner(call(Call.JOIN, name, "test", federation, Protobuf.message(List.of(modules))), 1);
        handle = Protobuf.handle(result, 1);
        integerTime = Protobuf.text(result, 2).equals("HLAinteger64Time");
        return this;
    }

    /** Becomes regulating and constrained, and takes the two callbacks. */
    StandardClient timed(Number lookahead) {
        at(Call.REGULATE, lookahead);
        call(Call.CONSTRAIN);
        assertThat(callbacks()).extracting(Heard::number).endsWith(58, 59);
        return this;
    }

    UnknownFieldSet call(Call call, Object... fields) {
        return call(call.number, fields);
    }

    UnknownFieldSet call(int number, Object... fields) {
        return answer(
                number,
                send(20, Protobuf.field(number, Protobuf.message(fields)).bytes()));
    }

    /** Sends a call and does not wait for its answer. Returns its sequence number. */
    int post(Call call, Object... fields) {
        return send(20, Protobuf.field(call.number, Protobuf.message(fields)).bytes());
    }

    UnknownFieldSet answer(int number, int callSequence) {
        Received frame = next(21);
        assertThat(frame.number(0)).isEqualTo(callSequence);
        UnknownFieldSet response = Protobuf.parse(Arrays.copyOfRange(frame.body(), 4, frame.body().length));
        if (response.hasField(1)) {
            UnknownFieldSet exception = Protobuf.inner(response, 1);
            throw new Refusal(Protobuf.text(exception, 1) + ": " + Protobuf.text(exception, 2));
        }
        assertThat(response.asMap()).containsOnlyKeys(number + 1);
        return Protobuf.inner(response, number + 1);
    }

    /** Makes a call whose one argument is a time. */
    void at(Call call, Number time) {
        call(call, Protobuf.time(time));
    }

    int handle(Call call, Object... fields) {
        return Protobuf.handle(call(call, fields), 1);
    }

    /** The answer to a query for GALT or LITS. */
    Optional<Number> bound(Call call) {
        UnknownFieldSet result = Protobuf.inner(call(call), 1);
        return Protobuf.number(result, 1) == 0 ? Optional.empty() : Optional.of(time(result, 2));
    }

    Number time(UnknownFieldSet message, int field) {
        long bytes = Protobuf.eightBytes(message, field);
        return integerTime ? (Number) bytes : (Number) Double.longBitsToDouble(bytes);
    }

    /** Asserts that a call is refused with an exception whose name and details begin so. */
    void refused(String exception, Call call, Object... fields) {
        assertThatThrownBy(() -> call(call, fields))
                .isInstanceOf(Refusal.class)
                .hasMessageStartingWith(exception.contains(":") ? exception : exception + ":");
    }

    /** Takes every callback that the calls so far have caused. They come before the answer to a heartbeat. */
    List<Heard> callbacks() {
        send(3, new byte[0]);
        next(4);
        List<Heard> all = List.copyOf(heard);
        heard.clear();
        return all;
    }

    /** Takes the next callback, and waits for one if need be. */
    Heard awaitCallback() {
        while (heard.isEmpty()) {
            take(receive());
        }
        return heard.remove();
    }

    List<String> heard() {
        return callbacks().stream().map(this::words).toList();
    }

    String words(Heard callback) {
        String[] row = CALLBACKS.get(callback.number());
        Stream<String> fields =
                IntStream.range(0, row[2].length()).mapToObj(i -> word(row[2].charAt(i), callback.fields(), i + 1));
        return Stream.concat(Stream.of(row[1]), fields)
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private String word(char kind, UnknownFieldSet fields, int number) {
        Supplier<Stream<UnknownFieldSet>> elements =
                () -> Protobuf.all(Protobuf.inner(fields, number), 1).stream().map(Protobuf::parse);
        return switch (kind) {
            case 's' -> Protobuf.text(fields, number);
            case 'S' ->
                Protobuf.all(fields, number).stream()
                        .map(bytes -> new String(bytes, UTF_8))
                        .toList()
                        .toString();
            case 'h' -> fields.hasField(number) ? "#" + Protobuf.handle(fields, number) : "";
            case 'H' ->
                elements.get()
                        .map(each -> ByteBuffer.wrap(Protobuf.bytes(each, 1)).getInt())
                        .sorted()
                        .toList()
                        .toString();
            case 'V' ->
                elements.get()
                        .map(each -> Protobuf.handle(each, 1) + "=" + Protobuf.text(each, 2))
                        .toList()
                        .toString();
            case 'P' ->
                elements.get()
                        .map(each -> Protobuf.text(each, 1) + "/" + Protobuf.text(each, 2))
                        .toList()
                        .toString();
            case 't' -> time(fields, number).toString();
            case 'n' -> Long.toString(Protobuf.number(fields, number));
            case 'o' -> Protobuf.number(fields, number) == 1 ? "TSO" : "RO";
            case 'r' -> fields.hasField(number) ? "retractable" : "";
            default -> "";
        };
    }

    private Received next(int type) {
        Received frame = receive();
        for (; frame.type() != type; frame = receive()) {
            take(frame);
        }
        return frame;
    }

    private void take(Received frame) {
        assertThat(frame.type()).isEqualTo(22);
        UnknownFieldSet callback = Protobuf.parse(frame.body());
        int number = callback.asMap().keySet().iterator().next();
        heard.add(new Heard(number, Protobuf.inner(callback, number)));
        if (answersCallbacks) {
            // The body is the callback's sequence number, and then an empty field 1, which means success.
            send(
                    23,
                    ByteBuffer.allocate(6)
                            .putInt(frame.sequence())
                            .put(new byte[] {0x0A, 0})
                            .array());
        }
    }
}
