package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.internal.text.TextDecoder;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The keys beside {@code file}. Each one settles something that is otherwise inferred from the file. */
public final class DataKeys {
    /** The keys that order books and observed durations share. */
    public static final List<String> KEYS = List.of(
            "file", "sheet", "encoding", "separator", "header", "skip", "keep", "hidden", "missing", "unit", "decimal");

    private final Fields fields;
    private final Set<String> words = new HashSet<>();
    private final LineSet skip;
    private final LineSet keep;
    private final Set<String> missing;
    private final Optional<String> hidden;
    private final Optional<DecimalMark> decimal;

    public DataKeys(Fields fields) {
        this.fields = fields;
        skip = lines("skip", List.of("empty", "totals", "notes"));
        keep = lines("keep", List.of("all"));
        missing = items("missing").stream().map(item -> lowerCase(item.text())).collect(Collectors.toSet());
        hidden = word("hidden", "use of hidden rows", List.of("keep", "skip"));
        decimal = word("decimal", "decimal mark", List.of("point", "comma"))
                .map(mark -> mark.equals("point") ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    /** The words that tell the user to add one of these settings, such as "'decimal: point'". */
    public static String add(String... settings) {
        return "'" + String.join("' or '", settings) + "' beside 'file'";
    }

    public Optional<DecimalMark> decimal() {
        return decimal;
    }

    /** The value of {@code dates}, which is empty if the key is not given. */
    public String dates() {
        return word("dates", "form of dates", List.of("dmy", "mdy", "ymd", "serial", "unix", "none"))
                .orElse("");
    }

    /** Whether {@code missing} is given, and so says all that means "no value" in a column of text. */
    public boolean namesMissing() {
        return fields.has("missing");
    }

    /** Whether {@code missing} lists this text. */
    public boolean isMissing(String text) {
        return !missing.isEmpty() && missing.contains(lowerCase(text));
    }

    Node file() {
        return fields.required("file");
    }

    Optional<Node> sheet() {
        return fields.optional("sheet");
    }

    Optional<Node> header() {
        return fields.optional("header");
    }

    Optional<Node> unit() {
        return fields.optional("unit");
    }

    Optional<String> hidden() {
        return hidden;
    }

    Optional<Charset> encoding() {
        return fields.optional("encoding")
                .map(
                        node -> TextDecoder.charset(node.name())
                                .orElseThrow(
                                        () -> node.expected(
                                                "an encoding such as utf-8, windows-1250, windows-1251, shift_jis, gbk, big5 or euc-kr")));
    }

    Optional<Character> separator() {
        return fields.optional("separator").map(node -> switch (node.text().toLowerCase(Locale.ROOT)) {
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "tab" -> '\t';
            default -> {
                if (!node.text().matches("[\\p{Punct}\t&&[^\"]]")) {
                    throw node.expected("comma, semicolon, tab, or one mark in quotes, such as '|'");
                }
                yield node.text().charAt(0);
            }
        });
    }

    boolean skips(int line) {
        return skip.contains(line);
    }

    boolean keeps(int line) {
        return words.contains("all") || keep.contains(line);
    }

    /** Whether {@code skip} names this kind of row: "empty", "totals" or "notes". */
    boolean skips(String kind) {
        return words.contains(kind);
    }

    /** The lines that a key lists. Any of the {@code allowed} words that it lists are noted. */
    private LineSet lines(String key, List<String> allowed) {
        LineSet lines = new LineSet();
        for (Node item : items(key)) {
            if (allowed.contains(lowerCase(item.text()))) {
                words.add(lowerCase(item.text()));
            } else if (!lines.add(item.text().strip())) {
                throw item.expected(
                        "a line such as 7, lines such as 9-12 or 40-, or a word: " + String.join(", ", allowed));
            }
        }
        return lines;
    }

    private List<Node> items(String key) {
        return fields.optional(key)
                .map(node -> node.isScalar() ? List.of(node) : node.list())
                .orElse(List.of());
    }

    private Optional<String> word(String key, String what, List<String> words) {
        return fields.optional(key).map(node -> node.keyword(what, words));
    }

    private static String lowerCase(String text) {
        return text.strip().toLowerCase(Locale.ROOT);
    }
}
