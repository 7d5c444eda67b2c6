package io.tandemsim.ets.internal.sheet;

import io.tandemsim.ets.internal.text.InputLimits;
import io.tandemsim.ets.internal.text.SourceFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/** One sheet of a workbook. A formula's cell holds the result that was stored when the workbook was last saved. */
final class Worksheet implements Sheet {
    private static final LocalDate DAY_ZERO_1904 = LocalDate.of(1904, 1, 1);

    /** A statistic of a range within one column, or the formula in the total row of a table. */
    private static final Pattern AGGREGATE = Pattern.compile(
            "(?:_xlfn\\.)?(?:SUM|SUBTOTAL|AVERAGE|MEDIAN|MIN|MAX|COUNTA?"
                    + "|STDEV[.PS]*|VAR[.PS]*|MODE[.A-Z]*|PERCENTILE[.A-Z]*|QUARTILE[.A-Z]*)\\((?:\\d+,)?"
                    + "\\$?([A-Z]+)\\$?\\d+:\\$?\\1\\$?\\d+(?:,[\\d.]+)?\\)|SUBTOTAL\\(10\\d,[^\\[(]*\\[[^\\[\\]]*\\]\\)");

    /** How a workbook writes a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final SourceFile source;
    private final ReadableWorkbook book;
    private final org.dhatim.fastexcel.reader.Sheet sheet;
    private final PartSurvey survey;
    private final boolean fillMerged;

    /** Whether a program wrote the formulas, with nothing or 0 in place of their results. */
    private final boolean uncalculated;

    private final Map<Integer, CellFormat> formats = new HashMap<>();

    Worksheet(
            SourceFile file,
            ReadableWorkbook book,
            org.dhatim.fastexcel.reader.Sheet sheet,
            PartSurvey survey,
            boolean asksForCalculation,
            boolean fillMerged) {
        this.source = new SourceFile(file.name() + "[" + sheet.getName() + "]", file.file(), file.warnings());
        this.book = book;
        this.sheet = sheet;
        this.survey = survey;
        this.fillMerged = fillMerged;
        this.uncalculated = survey.lacksResult || (asksForCalculation && !survey.hasResult);
    }

    @Override
    public SourceFile source() {
        return source;
    }

    @Override
    public String format() {
        return "workbook" + (book.isDate1904() ? " in the 1904 date system" : "");
    }

    @Override
    public Optional<Character> separator() {
        return Optional.empty();
    }

    @Override
    public LocalDate dayZero() {
        return book.isDate1904() ? DAY_ZERO_1904 : DAY_ZERO;
    }

    @Override
    public void read(Consumer<Row> rows) {
        preview(row -> {
            rows.accept(row);
            return true;
        });
    }

    @Override
    public void preview(Predicate<Row> more) {
        if (survey.tooLarge) {
            throw Workbook.tooLarge(source);
        }
        MergedCells merged = new MergedCells(fillMerged ? survey.merged : List.of());
        try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
            Spliterator<org.dhatim.fastexcel.reader.Row> stored = stream.spliterator();
            Deque<org.dhatim.fastexcel.reader.Row> next = new ArrayDeque<>();
            long span = 0;
            int line = 0;
            for (boolean wanted = true; wanted && advance(stored, next); ) {
                // A row need not give its number.
                line = Math.max(line + 1, next.element().getRowNum());
                Row row = row(next.remove(), line);
                merged.fill(row);
                span += row.cells().size();
                if (span > 20L * InputLimits.MAX_VALUES) {
                    throw Workbook.tooLarge(source);
                }
                wanted = row.cells().stream().allMatch(Cell::isEmpty) || more.test(row);
            }
        } catch (IOException e) {
            throw Workbook.damaged(source, e);
        }
    }

    private <T> boolean advance(Spliterator<T> stored, Deque<T> next) {
        try {
            return stored.tryAdvance(next::add);
        } catch (RuntimeException e) {
            throw Workbook.damaged(source, e);
        }
    }

    private Row row(org.dhatim.fastexcel.reader.Row stored, int line) {
        List<Cell> cells = new ArrayList<>(stored.getCellCount());
        Set<Integer> aggregates = new HashSet<>();
        for (org.dhatim.fastexcel.reader.Cell cell : stored) {
            if (cell != null && isAggregate(cell)) {
                aggregates.add(cells.size());
            }
            cells.add(cell == null ? Cell.EMPTY : cell(cell));
        }
        return new Row(line, cells, stored.isHidden(), aggregates);
    }

    private Cell cell(org.dhatim.fastexcel.reader.Cell stored) {
        String raw = Objects.requireNonNullElse(stored.getRawValue(), "");
        if (uncalculated && stored.getFormula() != null && (raw.isEmpty() || raw.equals("0"))) {
            return new Cell("=" + stored.getFormula(), Cell.Kind.UNCALCULATED);
        }
        if (stored.getValue() instanceof BigDecimal number) {
            int id = Objects.requireNonNullElse(stored.getDataFormatId(), 0);
            return formats.computeIfAbsent(id, key -> new CellFormat(key, stored.getDataFormatString()))
                    .cell(number, dayZero());
        }
        if (stored.getValue() instanceof Boolean truth) {
            return Cell.of(truth ? "TRUE" : "FALSE");
        }
        return Cell.of(raw.contains("_x") ? unescaped(raw) : raw);
    }

    private static String unescaped(String text) {
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    private static boolean isAggregate(org.dhatim.fastexcel.reader.Cell cell) {
        if (cell.getFormula() == null) {
            return false;
        }
        Matcher formula = AGGREGATE.matcher(cell.getFormula());
        return formula.matches()
                && (formula.group(1) == null
                        || formula.group(1).equals(cell.getAddress().toString().replaceAll("\\d", "")));
    }

    /** Repeats the value of a cell that is merged over several rows, as when one date stands beside a day's orders. */
    private static final class MergedCells {
        private record Open(int lastLine, Cell value) {}

        private final Deque<CellRangeAddress> ahead = new ArrayDeque<>();
        private final Map<Integer, Open> byColumn = new HashMap<>();

        MergedCells(List<CellRangeAddress> ranges) {
            ranges.stream()
                    .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
                    .forEach(ahead::add);
        }

        void fill(Row row) {
            byColumn.values().removeIf(open -> open.lastLine < row.line());
            if (!byColumn.isEmpty() && !row.filled().isEmpty()) {
                byColumn.forEach((column, open) -> {
                    while (row.cells().size() <= column) {
                        row.cells().add(Cell.EMPTY);
                    }
                    row.cells().set(column, open.value);
                });
            }
            while (!ahead.isEmpty() && ahead.element().getFirstRow() < row.line()) {
                CellRangeAddress range = ahead.remove();
                Cell value = row.cell(range.getFirstColumn());
                if (range.getFirstRow() + 1 == row.line() && !value.isEmpty()) {
                    byColumn.put(range.getFirstColumn(), new Open(range.getLastRow() + 1, value));
                }
            }
        }
    }
}
