package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.sheet.Row;
import io.tandemsim.ets.internal.sheet.Sheet;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.TimeUnits;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The row that names a table's columns.
 *
 * @param above the titles over it
 * @param below the first rows under it
 */
record Header(Sheet sheet, Row row, List<Row> above, List<Row> below) {
    private static final Pattern GAPS = Pattern.compile("[\\s_-]+");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}\\p{M}%]+");
    private static final Pattern BRACKETS = Pattern.compile("[(\\[][^()\\[\\]]*[)\\]]$");

    private static final Pattern UNIT_HEADING =
            Pattern.compile("(.* )?(units?|uom|einheit|zeiteinheit|unité|unidad|unità|eenheid|単位|单位)( .*)?");
    private static final Pattern IN_UNIT = Pattern.compile("(?i)(?:\\b[ie]n |\\bunits?: ?|[(\\[])(\\p{L}{3,})");

    /** The columns with this name, in any letter case, and with spaces, hyphens and underscores alike. */
    List<Integer> named(String name) {
        List<Integer> found = matching(key(name), Header::key);
        List<Integer> exact =
                found.stream().filter(column -> heading(column).equals(name)).toList();
        return exact.isEmpty() ? found : exact;
    }

    /** The columns with this name apart from punctuation or a unit in brackets, such as "Due.Date" for dueDate. */
    List<Integer> nearlyNamed(String name) {
        List<Integer> found = matching(letters(name), Header::letters);
        return !found.isEmpty()
                ? found
                : matching(
                        letters(name),
                        heading -> letters(BRACKETS.matcher(key(heading)).replaceFirst("")));
    }

    /** The column with this name, or else the only one with nearly this name. */
    OptionalInt find(String name) {
        List<Integer> found = named(name);
        if (found.size() > 1) {
            throw new ScenarioException(
                    sheet.source().at(row.line()),
                    "there are two columns named " + ErrorText.quote(name) + ". Rename one of them");
        }
        found = found.isEmpty() ? nearlyNamed(name) : found;
        return found.size() == 1 ? OptionalInt.of(found.get(0)) : OptionalInt.empty();
    }

    /** Whether the next column is headed "Unit" and starts with a unit of time. A lone m may be metres. */
    boolean hasUnitsBeside(int column) {
        return UNIT_HEADING.matcher(key(heading(column + 1))).matches()
                && below.stream()
                        .map(each -> each.cell(column + 1).text())
                        .anyMatch(unit -> !unit.equalsIgnoreCase("m")
                                && TimeUnits.seconds(unit).isPresent());
    }

    /** Whether this column's first rows hold several dates. */
    boolean hasDates(int column) {
        return column >= 0
                && below.stream()
                                .map(each -> each.cell(column).text())
                                .filter(DateText::isDate)
                                .distinct()
                                .count()
                        > 1;
    }

    /** The unit of time that a title gives, as in "Times in seconds". */
    Optional<String> unitInTitle() {
        return above.stream()
                .flatMap(title -> title.filled().stream())
                .flatMap(cell -> IN_UNIT.matcher(cell.text()).results())
                .map(found -> found.group(1).toLowerCase(Locale.ROOT))
                .filter(word -> TimeUnits.seconds(word).isPresent())
                .findFirst();
    }

    String heading(int column) {
        return row.cell(column).text();
    }

    /** The number of columns that have a heading. */
    int width() {
        return row.filled().size();
    }

    private List<Integer> matching(String sought, UnaryOperator<String> form) {
        return IntStream.range(0, sought.isEmpty() ? 0 : row.cells().size())
                .filter(column -> heading(column).length() < 1000)
                .filter(column -> form.apply(heading(column)).equals(sought))
                .boxed()
                .toList();
    }

    private static String key(String heading) {
        // Upper case first, so that STRASSE matches Straße.
        String text = Normalizer.normalize(heading, Normalizer.Form.NFKC).toUpperCase(Locale.ROOT);
        return GAPS.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(" ");
    }

    private static String letters(String heading) {
        return PUNCTUATION.matcher(key(heading)).replaceAll("");
    }
}
