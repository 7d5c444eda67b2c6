package io.tandemsim.rti.internal.hla;

import io.tandemsim.rti.internal.hla.binding.UnicodeString;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A Tandem federate's sign of life. Its class is in a FOM module of its own, so the published FOM stays plain ETS.
 *
 * @param note why it failed, if it did
 * @param introduction what the others must know of it, before the start and again at the end
 */
record Status(String federate, State state, String note, Map<String, String> introduction) {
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

    /** A state that a later release has added counts as working. */
    static Status decode(Map<String, byte[]> parameters) {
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
        return new Status(texts.get(0), state, texts.get(2), introduction);
    }
}
