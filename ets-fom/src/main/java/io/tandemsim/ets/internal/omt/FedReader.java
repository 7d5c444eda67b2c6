package io.tandemsim.ets.internal.omt;

import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.InputLimits;
import io.tandemsim.ets.internal.text.SourceFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the Federation Execution Data (FED) file of HLA 1.3, which consists of nested lists in brackets. Comments
 * follow two semicolons.
 */
final class FedReader {
    private static final Pattern TOKEN = Pattern.compile(";[^\\r\\n]*+|[()]|[^\\s();]++|\\r\\n?|\\n");

    /** One list in brackets: its words, of which the first is its keyword, and the lists nested in it. */
    private record Clause(List<String> words, List<Clause> clauses, Place place) {
        Clause(Place place) {
            this(new ArrayList<>(), new ArrayList<>(), place);
        }

        String word(int index) {
            return index < words.size() ? words.get(index) : "";
        }

        Stream<Clause> all(String keyword) {
            return clauses.stream().filter(clause -> clause.word(0).equalsIgnoreCase(keyword));
        }

        OmtElement named(String tag) {
            return OmtElement.named(tag, word(1)).at(place);
        }
    }

    private FedReader() {}

    static OmtElement parse(String text, SourceFile source) {
        Clause fed = clauses(text, source)
                .all("FED")
                .findFirst()
                .orElseThrow(() -> new ScenarioException(
                        source.at(1), "this is neither XML nor a FED file, which starts with '(FED'"));
        String name = fed.all("Federation")
                .map(clause -> String.join(
                        " ", clause.words().subList(1, clause.words().size())))
                .findFirst()
                .orElse("");
        return OmtElement.of(
                        "objectModel",
                        OmtElement.named("modelIdentification", name, OmtElement.leaf("type", "FOM")),
                        table(fed, "objects", "objectClass"),
                        table(fed, "interactions", "interactionClass"),
                        OmtElement.of(
                                "dimensions",
                                fed.all("spaces")
                                        .flatMap(spaces -> spaces.all("space"))
                                        .map(space -> space.named("dimension"))
                                        .toList()))
                .at(fed.place());
    }

    private static Clause clauses(String text, SourceFile source) {
        Deque<Clause> open = new ArrayDeque<>(List.of(new Clause(source.at(1))));
        int line = 1;
        int count = 0;
        for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
            String token = tokens.group();
            if (token.equals("(")) {
                if (open.size() > InputLimits.MAX_DEPTH || ++count > InputLimits.MAX_ELEMENTS) {
                    throw new ScenarioException(
                            source.at(line),
                            "a FED file may have at most " + InputLimits.MAX_ELEMENTS + " lists, nested "
                                    + InputLimits.MAX_DEPTH + " deep");
                }
                Clause clause = new Clause(source.at(line));
                open.element().clauses().add(clause);
                open.push(clause);
            } else if (token.equals(")")) {
                open.pop();
                if (open.isEmpty()) {
                    throw new ScenarioException(source.at(line), "this ')' closes nothing");
                }
            } else if (token.isBlank()) {
                line++;
            } else if (!token.startsWith(";")) {
                open.element().words().add(token);
            }
        }
        if (open.size() > 1) {
            throw new ScenarioException(open.element().place(), "this '(' is never closed");
        }
        return open.element();
    }

    private static OmtElement table(Clause fed, String table, String classTag) {
        return OmtElement.of(
                table,
                fed.all(table)
                        .flatMap(clause -> clause.all("class"))
                        .map(root -> classOf(root, classTag))
                        .toList());
    }

    private static OmtElement classOf(Clause clause, String tag) {
        List<OmtElement> elements = new ArrayList<>(delivery(clause));
        clause.all("attribute")
                .forEach(member -> elements.add(member.named("attribute").plus(delivery(member))));
        clause.all("parameter").forEach(member -> elements.add(member.named("parameter")));
        clause.all("class").forEach(subclass -> elements.add(classOf(subclass, tag)));
        return clause.named(tag).plus(elements);
    }

    /**
     * Reads the words that may follow a class's or attribute's name: transportation, order and routing space. A routing
     * space becomes a dimension of the same name.
     */
    private static List<OmtElement> delivery(Clause clause) {
        List<OmtElement> elements = new ArrayList<>();
        if (!clause.word(3).isEmpty()) {
            boolean bestEffort = clause.word(2).matches("(?i)(fed_)?best_effort");
            elements.add(OmtElement.leaf("transportation", bestEffort ? DifSchema.BEST_EFFORT : DifSchema.RELIABLE));
            elements.add(
                    OmtElement.leaf("order", clause.word(3).matches("(?i)(fed_)?timestamp") ? "TimeStamp" : "Receive"));
        }
        if (!clause.word(4).isEmpty()) {
            elements.add(OmtElement.of("dimensions", OmtElement.leaf("dimension", clause.word(4))));
        }
        return elements.stream().map(element -> element.at(clause.place())).toList();
    }
}
