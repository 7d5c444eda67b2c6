package io.tandemsim.ets.internal.text;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;

/**
 * Warns of text that is valid YAML but seldom means what its writer meant: curly quotes, which become part of a value,
 * and commas inside the numbers of a list, which split them.
 */
final class YamlTypingCheck {
    private static final String CURLY_QUOTES = "\u201c\u201d\u201e\u2018\u2019\u201a";

    private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
    private static final Pattern DIGIT = Pattern.compile("\\d");

    /** What is more likely the end of a number than a number by itself. */
    private static final Pattern FRACTION = Pattern.compile("0\\d+|\\d+ ?\\p{L}+");

    private final SourceFile source;

    /** Whether the events are those of a list in square brackets. */
    private boolean inBrackets;

    private @Nullable ScalarEvent previous;

    /** The list's first two whole numbers that have only a comma between them, and their line. */
    private String joined = "";

    private int joinedLine;

    /** Whether the list shows that such a comma may belong to a number. */
    private boolean suspect;

    YamlTypingCheck(SourceFile source) {
        this.source = source;
    }

    void accept(Event event) {
        if (event instanceof ScalarEvent scalar) {
            checkQuotes(scalar);
            if (inBrackets && previous != null) {
                checkComma(previous, scalar);
            }
            previous = scalar;
            return;
        }
        if (event instanceof SequenceEndEvent && suspect && !joined.isEmpty()) {
            warn(
                    joinedLine,
                    ErrorText.quote(joined) + " is read as two numbers. If it is one, write it with a decimal point and"
                            + " no comma. If it is two, put a space after the comma");
        }
        inBrackets = event instanceof SequenceStartEvent start && start.isFlow();
        previous = null;
        joined = "";
        suspect = false;
    }

    private void checkQuotes(ScalarEvent scalar) {
        String text = scalar.getValue();
        if (scalar.isPlain() && !text.isEmpty() && CURLY_QUOTES.indexOf(text.charAt(0)) >= 0) {
            warn(
                    line(scalar.getStartMark()),
                    "the curly quotes in " + ErrorText.quote(text) + " are part of the value. Remove them, or, to keep"
                            + " them, put straight quotes around the whole");
        }
    }

    /** A comma with no space is suspect if others on its line have one, or if a zero follows it, as in 1,050. */
    private void checkComma(ScalarEvent left, ScalarEvent right) {
        if (line(left.getEndMark()) != line(right.getStartMark())) {
            return;
        }
        if (column(right.getStartMark()) - column(left.getEndMark()) > 1) {
            suspect = true;
        } else if (WHOLE.matcher(left.getValue()).matches()
                && DIGIT.matcher(right.getValue()).lookingAt()) {
            suspect |= FRACTION.matcher(right.getValue()).matches();
            if (joined.isEmpty()) {
                joined = left.getValue() + "," + right.getValue();
                joinedLine = line(right.getStartMark());
            }
        }
    }

    private void warn(int line, String message) {
        source.warnings().accept(source.at(line) + ": " + message);
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(Mark::getLine).orElse(-1) + 1;
    }

    private static int column(Optional<Mark> mark) {
        return mark.map(Mark::getColumn).orElse(0);
    }
}
