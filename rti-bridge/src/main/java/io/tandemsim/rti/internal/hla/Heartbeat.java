package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.internal.hla.binding.UnicodeString;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The interaction by which a Tandem federate shows that it is alive. Its class is in a FOM module of its own, so that
 * the published FOM holds only the entity transfer specification (ETS).
 *
 * @param note why the federate failed, if it did
 * @param introduction what the other federates must know of it, sent before the start and again at the end
 */
record Heartbeat(String federate, State state, String note, Map<String, String> introduction) {
    static final String CLASS = "HLAinteractionRoot.TandemStatus";
    static final List<String> PARAMETERS = List.of("Federate", "State", "Note", "Introduction");

    /** What a federate can be doing. */
    enum State {
        JOINING,
        WORKING,
        WAITING,
        ENDED,
        FAILED
    }

    List<byte[]> encode() {
        StringBuilder entries = new StringBuilder();
        introduction.forEach(
                (key, value) -> entries.append(key).append('\t').append(value).append('\n'));
        return Stream.of(federate, state.name(), note, entries.toString())
                .map(UnicodeString::encode)
                .toList();
    }

    /** Decodes a heartbeat. An unknown state, which a later release may have added, counts as working. */
    static Heartbeat decode(Map<String, byte[]> parameters) {
        List<String> texts = PARAMETERS.stream()
                .map(name -> UnicodeString.decode(parameters.getOrDefault(name, new byte[0])))
                .toList();
        State state = Stream.of(State.values())
                .filter(each -> each.name().equals(texts.get(1)))
                .findFirst()
                .orElse(State.WORKING);
        Map<String, String> introduction = new LinkedHashMap<>();
        texts.get(3)
                .lines()
                .map(line -> line.split("\t", 2))
                .forEach(entry -> introduction.put(entry[0], entry[entry.length - 1]));
        return new Heartbeat(texts.get(0), state, texts.get(2), introduction);
    }
}
