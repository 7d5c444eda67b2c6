package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.sheet.CsvSheet;
import io.tandemsim.ets.internal.sheet.FileSignature;
import io.tandemsim.ets.internal.sheet.Sheet;
import io.tandemsim.ets.internal.sheet.Workbook;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.InputFiles;
import io.tandemsim.ets.internal.text.NameSuggestions;
import io.tandemsim.ets.internal.text.SourceFile;
import io.tandemsim.ets.internal.text.TextDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Opens a data file, and finds the sheet or the separator with which it has the main column. */
final class TableLocator {
    static final String NAME_ENCODING =
            "name its encoding with a key such as 'encoding: shift_jis' beside 'file', or save it as UTF-8";

    private static final int BYTES_SEARCHED = 1 << 16;

    private final DataKeys keys;
    private final Node main;
    private final SourceFile source;
    private final HeaderFinder finder;
    private boolean encodingGuessed;

    /** {@code names} are those of all the columns that may be read, starting with that of {@code main}. */
    TableLocator(DataKeys keys, Node main, List<String> names, SourceFile source) {
        this.keys = keys;
        this.main = main;
        this.source = source;
        this.finder = new HeaderFinder(
                names,
                keys.header().map(line -> (int) line.integer(1, 1_000_000)).orElse(0));
    }

    Header locate(boolean fillMerged) {
        byte[] bytes = InputFiles.bytes(source.file(), cause -> keys.file().error(source.file() + ": " + cause));
        FileSignature.refusal(bytes).ifPresent(advice -> {
            throw new ScenarioException(source.at(0), advice);
        });
        Header header =
                FileSignature.isZip(bytes) ? inWorkbook(Workbook.open(source, bytes, fillMerged)) : inText(bytes);
        SourceFile sheet = header.sheet().source();
        finder.rival(header)
                .ifPresent(rival -> sheet.warnings()
                        .accept(sheet.at(header.row().line()) + ": this row is taken for the header, but line "
                                + rival.row().line() + " may also be one. Add "
                                + DataKeys.add(
                                        "header: " + header.row().line(),
                                        "header: " + rival.row().line())));
        return header;
    }

    /** Whether the file is not Unicode, and was read as Windows-1252 for want of anything better. */
    boolean encodingGuessed() {
        return encodingGuessed;
    }

    private Header inText(byte[] bytes) {
        keys.sheet().ifPresent(sheet -> sheet.warn(source.file() + " is not a workbook, so 'sheet' is ignored"));
        TextDecoder.Decoded content = TextDecoder.decode(bytes, source, keys.encoding(), NAME_ENCODING);
        encodingGuessed = content.guessed();
        List<Sheet> sheets = CsvSheet.alternatives(source, content, keys.separator());
        Header header = finder.best(sheets).orElseThrow(() -> notInText(bytes)).header();
        // A file of one column has no separator, and must not be split at its decimal commas.
        if (header.row().cells().size() == 1 && sheets.size() > 1 && hasWiderRow(header)) {
            return finder.best(sheets.subList(1, sheets.size()))
                    .map(HeaderFinder.Candidate::header)
                    .orElse(header);
        }
        return header;
    }

    private static boolean hasWiderRow(Header header) {
        boolean[] wider = {false};
        header.sheet().preview(row -> {
            wider[0] = row.line() > header.row().line() && row.cells().size() > 1;
            return !wider[0];
        });
        return wider[0];
    }

    private ScenarioException notInText(byte[] bytes) {
        return Stream.of("shift_jis", "gbk", "big5", "euc-kr", "euc-jp", "windows-1251", "windows-1250", "windows-1253")
                .filter(name -> encodingGuessed && main.name().chars().anyMatch(c -> c > 0x7f))
                .filter(name -> TextDecoder.charset(name)
                        .map(charset -> new String(bytes, 0, Math.min(BYTES_SEARCHED, bytes.length), charset))
                        .orElse("")
                        .contains(main.name()))
                .findFirst()
                .map(name -> main.error(source.file() + " has the column " + ErrorText.quote(main.name())
                        + " only in another encoding. Add " + DataKeys.add("encoding: " + name)))
                .orElseGet(this::notFound);
    }

    private Header inWorkbook(Workbook book) {
        if (keys.sheet().isPresent()) {
            return finder.best(List.of(named(book, keys.sheet().get())))
                    .orElseThrow(this::notFound)
                    .header();
        }
        Map<String, HeaderFinder.Candidate> found = headers(book.visible());
        if (found.isEmpty()) {
            headers(book.all()).keySet().stream().findFirst().ifPresent(name -> {
                throw main.error("only a hidden sheet of " + source.file() + " has the column "
                        + ErrorText.quote(main.name()) + ". To read it, add " + DataKeys.add("sheet: " + name));
            });
            throw notFound();
        }
        // A sheet of notes may name the column without holding its values.
        if (found.values().stream().anyMatch(HeaderFinder.Candidate::overValues)) {
            found.values().removeIf(candidate -> !candidate.overValues());
        }
        if (found.size() > 1) {
            throw keys.file()
                    .error(found.size() + " sheets of " + source.file() + " have the column "
                            + ErrorText.quote(main.name()) + ": "
                            + found.keySet().stream()
                                    .limit(12)
                                    .map(ErrorText::quote)
                                    .collect(Collectors.joining(", "))
                            + ". Choose one with a key such as "
                            + DataKeys.add("sheet: " + found.keySet().iterator().next()));
        }
        return found.values().iterator().next().header();
    }

    private Map<String, HeaderFinder.Candidate> headers(Map<String, Sheet> sheets) {
        Map<String, HeaderFinder.Candidate> found = new LinkedHashMap<>();
        sheets.forEach((name, sheet) -> finder.best(List.of(sheet)).ifPresent(header -> found.put(name, header)));
        return found;
    }

    /** The sheet with this name in any letter case, or else at this position among the visible ones. */
    private static Sheet named(Workbook book, Node name) {
        List<Sheet> visible = List.copyOf(book.visible().values());
        int position = name.name().matches("\\d{1,3}") ? Integer.parseInt(name.name()) : 0;
        return book.all().entrySet().stream()
                .filter(sheet -> sheet.getKey().strip().equalsIgnoreCase(name.name()))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> position >= 1 && position <= visible.size()
                        ? Optional.of(visible.get(position - 1))
                        : Optional.empty())
                .orElseThrow(() -> name.unknown("sheet", book.all().keySet()));
    }

    private ScenarioException notFound() {
        return finder.widest()
                .map(header -> noColumn(main, header, keys.header().isPresent()))
                .orElseGet(() -> keys.header()
                        .map(line -> line.error(source.file() + " has nothing on line " + line.text()))
                        .orElseGet(() -> keys.file().error(source.file() + " holds no table")));
    }

    /** The error for a column that the header lacks. */
    static ScenarioException noColumn(Node name, Header header, boolean isKnownHeader) {
        List<String> headings = header.row().filled().stream()
                .map(cell -> ErrorText.quote(cell.text()))
                .map(quoted -> quoted.substring(1, quoted.length() - 1))
                .toList();
        return name.error(header.sheet().source().name() + " has no column " + ErrorText.quote(name.name())
                + (isKnownHeader ? " on line " + header.row().line() : "") + "."
                + NameSuggestions.hint(name.name(), headings)
                + (isKnownHeader
                        ? ""
                        : " The header must be among the first 100 rows, unless 'header' gives its line."));
    }
}
