package io.tandemsim.ets.internal.merge;

import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.internal.omt.OmtElement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Relabels the notes of several models before a merge. Each model numbers its notes from 1, so the labels tend to
 * collide.
 */
final class NoteRelabeller {
    private NoteRelabeller() {}

    /** The models, with different notes given different labels, and with references to missing notes removed. */
    static List<OmtElement> relabel(List<OmtElement> models) {
        Map<String, TreeSet<String>> texts = new HashMap<>();
        models.forEach(model -> model.all("notes", "note")
                .forEach(note -> texts.computeIfAbsent(note.name(), label -> new TreeSet<>())
                        .add(note.value("semantics"))));
        List<OmtElement> relabelled = new ArrayList<>();
        for (OmtElement model : models) {
            Map<String, String> labels = new HashMap<>();
            for (OmtElement note : model.all("notes", "note")) {
                int earlier = requireNonNull(texts.get(note.name()))
                        .headSet(note.value("semantics"))
                        .size();
                labels.put(note.name(), earlier == 0 ? note.name() : note.name() + "." + (earlier + 1));
            }
            relabelled.add(model.map(element -> withLabels(element, labels)));
        }
        return relabelled;
    }

    private static OmtElement withLabels(OmtElement element, Map<String, String> labels) {
        Map<String, String> attributes = new TreeMap<>(element.attributes());
        String references = Stream.of(attributes.getOrDefault("notes", "").split("\\s+", -1))
                .map(labels::get)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        attributes.compute("notes", (name, old) -> references.isEmpty() ? null : references);
        if (!element.tag().equals("note")) {
            return element.withAttributes(attributes);
        }
        return element.withAttributes(attributes)
                .with(List.of(
                        OmtElement.leaf("label", labels.getOrDefault(element.name(), element.name())),
                        OmtElement.leaf("semantics", element.value("semantics"))));
    }
}
