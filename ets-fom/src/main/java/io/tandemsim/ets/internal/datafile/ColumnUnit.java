package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a column's numbers count, or the form of its clock readings, as the scenario or the file states it.
 *
 * @param name such as "min", "kg" or "mm:ss", in lower case; it is empty if nothing states one
 */
public record ColumnUnit(String name, Source source) {
    public static final ColumnUnit NONE = new ColumnUnit("", Source.HEADING);

    /** Where a unit is stated. */
    public enum Source {
        KEY("'unit'"),
        ROW("the row of units"),
        HEADING("its heading");

        private final String words;

        Source(String words) {
            this.words = words;
        }

        /** The source as the subject of a sentence. */
        public String words() {
            return words;
        }
    }

    private static final String CLOCK_FORM =
            "\\[?h{1,2}\\]?([:.]mm|mm)([:.]?ss)?|\\[?m{1,2}\\]?[:.]ss|mmss|min:(s|sec|sek)|h:min";

    private static final Pattern CLOCK = Pattern.compile("(?<![a-z])(" + CLOCK_FORM + ")(?![a-z])");
    private static final Pattern DATE_FORM = Pattern.compile("(?<![a-z])([dmyjta]{1,4}[-/.]){2}[dmyjta]{1,4}(?![a-z])");
    private static final Pattern IN_BRACKETS = Pattern.compile(".*[(\\[](?:in )?([^()\\[\\]]+)[)\\]][^()\\[\\]]*");
    private static final Pattern LAST_WORD = Pattern.compile("(?:.*[^\\p{L}])?(\\p{L}+)\\.?");

    private static final Pattern OTHER_UNITS = Pattern.compile(
            "-|%|\\p{Sc}|°.|[kcm]?[glm][23²³]?|t|lbs?|oz|ft|in|pcs?|pieces|units?|ea|each|stk|no\\.?|eur|usd|gbp|chf|jpy"
                    + "|text|date|time|datetime|utc|y/n|yes/no|months?|years?");

    /**
     * Names of units that are seldom meant as one at the end of a heading: "Per day", "Tag", "Time std". Several also
     * mean "time of day" in their own language.
     */
    private static final Set<String> OTHER_MEANINGS = Set.of(
            "second", "minute", "hour", "day", "week", "month", "year", "tag", "woche", "stunde", "jour", "semaine",
            "heure", "día", "dia", "semana", "hora", "giorno", "ora", "ore", "dag", "uur", "час", "時間", "시간", "日", "天",
            "일", "週", "周", "주", "w", "m", "d", "us", "ns", "std", "seg", "mn", "wk");

    /** Reads the key {@code unit}. */
    static ColumnUnit of(Node key) {
        ColumnUnit unit = new ColumnUnit(key.name().toLowerCase(Locale.ROOT), Source.KEY);
        if (unit.seconds().isEmpty() && !unit.isClock() && !unit.name.equals("none")) {
            throw key.expected("a unit such as s, min, h or day, a clock's form such as h:mm, mm:ss or hhmm, or none");
        }
        return unit;
    }

    /** The unit in a cell of the row of units. */
    static ColumnUnit inRow(String cell) {
        String text = plain(cell);
        Matcher brackets = IN_BRACKETS.matcher(text);
        String name = brackets.matches() ? brackets.group(1) : text.replaceFirst("^in ", "");
        return name.equals("-") ? NONE : new ColumnUnit(withoutRate(name), Source.ROW);
    }

    /** The unit in a heading such as "Cycle (mm:ss)", "Wait [h]", "wait_min", "waitSeconds" or "Hours". */
    static ColumnUnit inHeading(String heading) {
        String text = plain(heading.replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu}\\p{Ll}+$)", " "));
        for (Pattern form : new Pattern[] {DATE_FORM, CLOCK}) {
            Matcher found = form.matcher(text);
            if (found.find()) {
                return new ColumnUnit(found.group(), Source.HEADING);
            }
        }
        Matcher brackets = IN_BRACKETS.matcher(text);
        if (brackets.matches()) {
            return new ColumnUnit(withoutRate(brackets.group(1)), Source.HEADING);
        }
        Matcher last = LAST_WORD.matcher(text);
        String word = last.matches() ? last.group(1) : "";
        // "Line S" and "Machine H" are names, and "wait_s" is not.
        boolean isName = word.length() == 1 && !heading.endsWith(word) && !heading.contains("_");
        boolean isUnit = text.matches("second|minute|hour|day|week") || (!OTHER_MEANINGS.contains(word) && !isName);
        return isUnit && isUnit(word) && !text.contains("per ") ? new ColumnUnit(word, Source.HEADING) : NONE;
    }

    /** Whether a cell under the header could be one of a row of units. */
    static boolean isUnit(String cell) {
        String text = plain(cell);
        ColumnUnit unit = inRow(cell);
        return unit.seconds().isPresent()
                || CLOCK.matcher(text).find()
                || DATE_FORM.matcher(text).find()
                || OTHER_UNITS.matcher(text).matches()
                || (text.matches("[(\\[].*[)\\]]") && !CellText.isMissingMark(text));
    }

    /** The unit's length, if it is a unit of time. */
    public Optional<BigDecimal> seconds() {
        return TimeUnits.seconds(name);
    }

    public boolean isClock() {
        return CLOCK.matcher(name).matches() || name.matches("(" + CLOCK_FORM + ")[.,][0sf]+");
    }

    /** Whether the unit is a month or a year, which have no fixed length. */
    public boolean isCalendar() {
        return name.matches("months?|years?|yrs?");
    }

    /** The order of a stated form of dates, such as dd/mm/yyyy or tt.mm.jjjj. */
    public Optional<DateText.Order> dateOrder() {
        Matcher form = DATE_FORM.matcher(name);
        if (!form.find()) {
            return Optional.empty();
        }
        String text = form.group();
        return Optional.of(
                text.startsWith("m")
                        ? DateText.Order.MDY
                        : text.matches("([ya]|jjjj).*") ? DateText.Order.YMD : DateText.Order.DMY);
    }

    /** "min/part" and "minutes per part" are minutes. */
    private static String withoutRate(String unit) {
        String first = unit.replaceFirst("(/| per ).*", "").strip();
        return TimeUnits.seconds(first).isPresent() && !first.matches("[md]") ? first : unit.strip();
    }

    private static String plain(String text) {
        return text.length() > CellText.LONGEST_VALUE
                ? ""
                : CellText.fold(text).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    }
}
