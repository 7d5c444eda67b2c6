package io.tandemsim.cli.internal.results;

import io.tandemsim.cli.internal.text.Formats;
import io.tandemsim.cli.internal.text.HtmlPage.Cell;
import io.tandemsim.cli.internal.text.NumberColumn;
import io.tandemsim.ets.Federate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Arranges a run's figures in the tables that the terminal and the report both show. */
final class FigureTables {
    /**
     * A table. A heading starts with {@code <} for a column that is set to the left, or {@code >} for the right.
     *
     * @param omitted how many rows were left out
     */
    record Table(String title, List<String> headings, List<List<Cell>> rows, int omitted) {}

    /**
     * How much a table may hold.
     *
     * @param ofPackage the most rows for each federate that is not in the emulator
     * @param blocks the most rows in a table that has one for each block
     * @param ownFigures the most rows in the table that has one for each figure
     * @param details whether a package's {@link FigureRole#DETAIL} figures are listed with its own
     */
    record Limits(int ofPackage, int blocks, int ownFigures, boolean details) {}

    private record Column(String heading, String figure) {}

    private record OwnFigure(BlockStudy block, String name, Sample sample) {}

    private static final List<Column> MAIN = List.of(
            new Column("Count", "count"),
            new Column("Lost", "lost"),
            new Column("Busy", "utilisation"),
            new Column("Blocked", "blocked"),
            new Column("Overtime", "overtime"),
            new Column("Mean queue", "queue.mean"),
            new Column("Mean wait", "wait.mean"),
            new Column("Time in system", "time_in_system.mean"));

    private static final List<Column> TALLIES = List.of(
            new Column("Count", "count"),
            new Column("Mean", "mean"),
            new Column("SD", "sd"),
            new Column("Min", "min"),
            new Column("Max", "max"),
            new Column("Last", "last"));

    /** Figures that only a model with full buffers has, and that would otherwise be columns of zeros. */
    private static final Set<String> RARE = Set.of("lost", "blocked", "overtime");

    private static final Set<FigureRole> OF_BLOCKS = Set.of(FigureRole.MAIN, FigureRole.SHARE);

    private final Study study;
    private final Limits limits;

    private FigureTables(Study study, Limits limits) {
        this.study = study;
        this.limits = limits;
    }

    /** The tables that have any rows. */
    static List<Table> of(Study study, Limits limits) {
        FigureTables tables = new FigureTables(study, limits);
        return Stream.of(
                        tables.blocks("Blocks", MAIN, OF_BLOCKS, true),
                        tables.resources(),
                        tables.blocks("Tallies and levels", TALLIES, Set.of(FigureRole.TALLY), false),
                        tables.ownFigures())
                .filter(table -> !table.rows.isEmpty())
                .toList();
    }

    /**
     * Formats a column of figures alike. If any has an interval, then all that can have one do, and the half-widths are
     * padded so that the digits line up.
     */
    static List<String> texts(List<Optional<Sample>> samples, Function<Number, String> format) {
        boolean intervals = samples.stream().flatMap(Optional::stream).anyMatch(sample -> sample.halfWidth() > 0);
        List<String> halves = samples.stream()
                .map(sample -> sample.map(Sample::halfWidth)
                        .filter(half -> intervals && !half.isNaN())
                        .map(format)
                        .orElse(""))
                .toList();
        int widest = halves.stream()
                .filter(half -> !half.contains("e"))
                .mapToInt(String::length)
                .max()
                .orElse(0);
        return IntStream.range(0, samples.size())
                .mapToObj(i -> samples.get(i)
                        .map(sample -> format.apply(sample.estimate())
                                + (halves.get(i).isEmpty() ? " ".repeat(intervals ? 3 : 0) : " \u00b1 ")
                                + " ".repeat(Math.max(0, widest - halves.get(i).length()))
                                + halves.get(i))
                        .orElse(""))
                .toList();
    }

    static List<String> texts(List<Optional<Sample>> samples, boolean oneQuantity) {
        List<Number> estimates =
                samples.stream().flatMap(Optional::stream).map(Sample::estimate).toList();
        return texts(
                samples,
                oneQuantity ? NumberColumn.ofOneQuantity(estimates) : NumberColumn.ofManyQuantities(estimates));
    }

    private Table blocks(String title, List<Column> columns, Set<FigureRole> roles, boolean oneQuantity) {
        List<BlockStudy> all = new ArrayList<>();
        List<BlockStudy> shown = select(
                (federate, block) -> columns.stream()
                                .anyMatch(column -> cell(block, column, roles).isPresent())
                        ? Stream.of(block)
                        : Stream.empty(),
                limits.blocks,
                all);
        List<String> headings = new ArrayList<>(List.of("<Federate", "<Block", "<Type"));
        List<List<Cell>> rows = shown.stream()
                .map(block -> row(block.federate, block.name, block.type))
                .toList();
        columns.forEach(column -> addColumn(
                column, shown.stream().map(block -> cell(block, column, roles)).toList(), oneQuantity, headings, rows));
        return new Table(title, headings, rows, all.size() - shown.size());
    }

    private Table resources() {
        List<BlockStudy> shown = study.resources().stream().limit(limits.blocks).toList();
        List<String> headings = new ArrayList<>(List.of("<Resource", ">Units"));
        List<List<Cell>> rows = shown.stream()
                .map(resource -> row(resource.name, Formats.number(Math.round(resource.mean("units")))))
                .toList();
        MAIN.forEach(column -> addColumn(
                column,
                shown.stream().map(resource -> resource.figure(column.figure)).toList(),
                true,
                headings,
                rows));
        return new Table("Resources", headings, rows, study.resources().size() - shown.size());
    }

    private Table ownFigures() {
        List<OwnFigure> all = new ArrayList<>();
        List<OwnFigure> shown = select(
                (federate, block) -> federate.kind() == Federate.Kind.MODEL
                        ? Stream.empty()
                        : block.figures().entrySet().stream()
                                .filter(figure -> isListed(FigureRole.of(block, figure.getKey())))
                                .map(figure -> new OwnFigure(block, figure.getKey(), figure.getValue())),
                limits.ownFigures,
                all);
        List<String> values =
                texts(shown.stream().map(own -> Optional.of(own.sample)).toList(), false);
        boolean gaps = shown.stream().anyMatch(own -> own.sample.hasGaps());
        List<List<Cell>> rows = IntStream.range(0, shown.size())
                .mapToObj(i -> {
                    OwnFigure own = shown.get(i);
                    List<Cell> row = row(own.block.federate, own.block.name, own.name, values.get(i));
                    if (gaps) {
                        row.add(Cell.of(own.sample.observations() + " of " + study.size()));
                    }
                    return row;
                })
                .toList();
        List<String> headings = List.of("<Federate", "<Block", "<Figure", ">Value", ">Replications");
        return new Table("The models' own figures", headings.subList(0, gaps ? 5 : 4), rows, all.size() - shown.size());
    }

    private boolean isListed(FigureRole role) {
        return role == FigureRole.OWN || (role == FigureRole.DETAIL && limits.details);
    }

    /** Returns the rows that are within the limits, and adds every row to {@code all}. */
    private <T> List<T> select(BiFunction<Federate, BlockStudy, Stream<T>> rowsOf, int inAll, List<T> all) {
        List<T> shown = new ArrayList<>();
        for (Map.Entry<Federate, FederateStudy> each : study.federates().entrySet()) {
            List<T> rows = each.getValue().blocks().stream()
                    .flatMap(block -> rowsOf.apply(each.getKey(), block))
                    .toList();
            all.addAll(rows);
            int most = each.getKey().kind() == Federate.Kind.MODEL ? rows.size() : limits.ofPackage;
            rows.stream().limit(Math.min(most, inAll - shown.size())).forEach(shown::add);
        }
        return shown;
    }

    private static Optional<Sample> cell(BlockStudy block, Column column, Set<FigureRole> roles) {
        return block.figure(column.figure).filter(sample -> roles.contains(FigureRole.of(block, column.figure)));
    }

    /** Adds a column, unless no row has a figure worth showing in it. */
    private static void addColumn(
            Column column,
            List<Optional<Sample>> samples,
            boolean oneQuantity,
            List<String> headings,
            List<List<Cell>> rows) {
        if (samples.stream()
                .flatMap(Optional::stream)
                .allMatch(sample -> RARE.contains(column.figure) && !(Math.abs(sample.mean()) > 0))) {
            return;
        }
        boolean share = Set.of("utilisation", "blocked", "overtime").contains(column.figure);
        List<String> texts = share ? texts(samples, Formats::percent) : texts(samples, oneQuantity);
        headings.add(">" + column.heading);
        for (int i = 0; i < rows.size(); i++) {
            rows.get(i)
                    .add(new Cell(
                            texts.get(i),
                            share ? samples.get(i).map(Sample::mean).orElse(0.0) : 0));
        }
    }

    private static List<Cell> row(String... texts) {
        return new ArrayList<>(Stream.of(texts).map(Cell::of).toList());
    }
}
