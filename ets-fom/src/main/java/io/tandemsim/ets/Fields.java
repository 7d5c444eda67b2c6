package io.tandemsim.ets;

import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.NameSuggestions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * The settings in a YAML or JSON map that allows only certain keys. {@link Node#fields} refuses any other key. Letter
 * case does not matter.
 */
public final class Fields {
    private final Node map;
    private final String what;
    private final Map<String, Node> values = new LinkedHashMap<>();

    Fields(Node map, String what, List<String> keywords) {
        this(map, what, keywords, (error, unread) -> {
            throw error;
        });
    }

    /**
     * Goes on after a wrong key. A misspelt keyword is read as if it were spelt right.
     *
     * @param wrongKey is given the error, and the key's value if that is left unread
     */
    Fields(Node map, String what, List<String> keywords, BiConsumer<ScenarioException, Optional<Node>> wrongKey) {
        this.map = map;
        this.what = what;
        for (Node.Entry entry : map.entries()) {
            Node key = entry.key();
            String word = key.name().toLowerCase(Locale.ROOT);
            if (!keywords.contains(word)) {
                // In {time: 2,5} YAML sees a key "5".
                String hint = word.matches("\\d+")
                        ? " Write numbers with a decimal point and no comma."
                        : NameSuggestions.hint(word, keywords);
                Optional<String> meant = NameSuggestions.nearest(word, keywords)
                        .filter(each -> map.find(each).isEmpty());
                meant.ifPresent(keyword -> values.put(keyword, entry.value()));
                wrongKey.accept(
                        key.error("unknown key " + ErrorText.quote(key.text()) + " in " + what + "." + hint),
                        meant.isPresent() ? Optional.empty() : Optional.of(entry.value()));
            } else if (values.putIfAbsent(word, entry.value()) != null) {
                wrongKey.accept(key.error("repeated key '" + word + "' in " + what), Optional.of(entry.value()));
            }
        }
    }

    public Node required(String keyword) {
        return optional(keyword).orElseThrow(() -> map.error(what + " needs '" + keyword + "'"));
    }

    public Optional<Node> optional(String keyword) {
        return Optional.ofNullable(values.get(keyword));
    }

    public boolean has(String keyword) {
        return values.containsKey(keyword);
    }

    /** Which of {@code alternatives} is present. It is an error if none is, or more than one. */
    public String oneOf(List<String> alternatives) {
        List<String> present = alternatives.stream().filter(this::has).toList();
        if (present.isEmpty()) {
            throw map.error(what + " needs one of: " + String.join(", ", alternatives));
        }
        if (present.size() > 1) {
            throw map.error(what + " cannot have both '" + present.get(0) + "' and '" + present.get(1) + "'");
        }
        return present.get(0);
    }

    /** The entries of the map under a keyword, or none if the keyword is absent. */
    List<Node.Entry> entries(String keyword) {
        return optional(keyword).map(Node::entries).orElse(List.of());
    }
}
