package io.tandemsim.ets.internal.merge;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.internal.omt.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Keeps the notes of several models apart. Each numbers its own from one, so their labels tend to collide. */
final class Notes {
    private Notes() {}

    /** The models, with a label that means two things made distinct, and references to missing notes removed. */
    static List<Part> distinguished(List<Part> models) {
        Map<String, TreeSet<String>> texts = new HashMap<>();
        models.forEach(model -> model.all("notes", "note")
                .forEach(note -> texts.computeIfAbsent(note.name(), label -> new TreeSet<>())
                        .add(note.value("semantics"))));
        List<Part> distinguished = new ArrayList<>();
        for (Part model : models) {
            Map<String, String> labels = new HashMap<>();
            for (Part note : model.all("notes", "note")) {
                int earlier = requireNonNull(texts.get(note.name()))
                        .headSet(note.value("semantics"))
                        .size();
                labels.put(note.name(), earlier == 0 ? note.name() : note.name() + "." + (earlier + 1));
            }
            distinguished.add(model.map(part -> relabelled(part, labels)));
        }
        return distinguished;
    }

    private static Part relabelled(Part part, Map<String, String> labels) {
        Map<String, String> attributes = new TreeMap<>(part.attributes());
        String references = Stream.of(attributes.getOrDefault("notes", "").split("\\s+", -1))
                .map(labels::get)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        attributes.compute("notes", (name, old) -> references.isEmpty() ? null : references);
        if (!part.tag().equals("note")) {
            return part.withAttributes(attributes);
        }
        return part.withAttributes(attributes)
                .with(List.of(
                        Part.leaf("label", labels.getOrDefault(part.name(), part.name())),
                        Part.leaf("semantics", part.value("semantics"))));
    }
}
