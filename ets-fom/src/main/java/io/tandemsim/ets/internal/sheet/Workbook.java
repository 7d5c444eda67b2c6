package io.tandemsim.ets.internal.sheet;

import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.InputLimits;
import io.tandemsim.ets.internal.text.SourceFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;

/**
 * The sheets of an .xlsx workbook. The library that reads them is loaded with this class. It works on a copy of the
 * file in memory, so there is nothing to close.
 *
 * @param visible the sheets that a spreadsheet shows, by name and in order
 * @param all the visible sheets and the hidden ones
 */
public record Workbook(Map<String, Sheet> visible, Map<String, Sheet> all) {
    /** The XML parts of the archive, except those that can be large and that hold no cells. */
    private static final Pattern NEEDED = Pattern.compile(
            "(?i)(?!.*(calcChain|pivotCache|externalLinks|drawings|charts|docProps|customXml)\\b).*\\.(xml|rels)");

    /** Opens the workbook whose file holds {@code bytes}. If {@code fillMerged}, each row of a merged cell has its value. */
    public static Workbook open(SourceFile source, byte[] bytes, boolean fillMerged) {
        try (ZipFile archive = new ZipFile(source.file().toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> parts = parts(source, archive);
            Map<String, PartSurvey> surveys = survey(source, archive, parts);
            boolean rewrite = surveys.values().stream().anyMatch(survey -> survey.needsRewriting)
                    || parts.stream().anyMatch(part -> part.getName().contains("\\"));
            boolean styled = surveys.keySet().stream().anyMatch(name -> name.contains("styles"));
            ReadableWorkbook book = new ReadableWorkbook(
                    new ByteArrayInputStream(rewrite ? WorkbookRewriter.rewrite(archive, parts) : bytes),
                    new ReadingOptions(styled, true));
            return sheets(source, book, surveys, fillMerged);
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged(source, e);
        }
    }

    /** The error for whatever the library throws, which for a damaged file may be any exception. */
    static ScenarioException damaged(SourceFile source, Exception cause) {
        if (cause instanceof ScenarioException own) {
            return own;
        }
        String detail = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
        return new ScenarioException(
                source.at(0),
                "this workbook is damaged (" + detail + "). Open it in a spreadsheet, and save it again",
                cause);
    }

    static ScenarioException tooLarge(SourceFile source) {
        return new ScenarioException(
                source.at(0),
                "this is larger than the limit of " + InputLimits.MAX_VALUES + " cells or " + InputLimits.MAX_SHEET_ROWS
                        + " rows. Copy the columns that you need to a new workbook, or name another 'sheet'");
    }

    private static List<? extends ZipEntry> parts(SourceFile source, ZipFile archive) {
        if (archive.stream().noneMatch(entry -> entry.getName().matches("(?i).*workbook[^/]*\\.xml"))) {
            String what = archive.getEntry("mimetype") != null
                    ? "an OpenDocument file, such as .ods. " + FileSignature.SAVE_AS
                    : archive.getEntry("xl/workbook.bin") != null
                            ? "a binary .xlsb workbook. " + FileSignature.SAVE_AS
                            : "a zip archive, but no .xlsx workbook. Unpack it, or export its table as .xlsx or CSV";
            throw new ScenarioException(source.at(0), "this is " + what);
        }
        List<? extends ZipEntry> parts = archive.stream()
                .filter(entry -> NEEDED.matcher(entry.getName()).matches())
                .toList();
        if (parts.stream().mapToDouble(ZipEntry::getSize).sum() > InputLimits.MAX_UNPACKED_BYTES) {
            throw new ScenarioException(
                    source.at(0),
                    "this workbook unpacks to more than the limit of " + (InputLimits.MAX_UNPACKED_BYTES >> 20)
                            + " MiB. Copy the columns that you need to a new workbook");
        }
        // The library holds these texts in memory, where it streams the sheets.
        if (parts.stream()
                .anyMatch(part -> part.getName().matches("(?i).*sharedStrings.*")
                        && part.getSize() > InputLimits.MAX_WORKBOOK_TEXT_BYTES)) {
            throw new ScenarioException(
                    source.at(0),
                    "this workbook holds more than the limit of " + (InputLimits.MAX_WORKBOOK_TEXT_BYTES >> 20)
                            + " MiB of text. Copy the columns that you need to a new workbook");
        }
        return parts;
    }

    /** The survey of each part, by its name in lower case. */
    private static Map<String, PartSurvey> survey(SourceFile source, ZipFile archive, List<? extends ZipEntry> parts)
            throws IOException, XMLStreamException {
        // This finds the library's own parser, which is several times as fast as Java's.
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        Map<String, PartSurvey> surveys = new HashMap<>();
        for (ZipEntry part : parts) {
            String name = WorkbookRewriter.name(part).toLowerCase(Locale.ROOT);
            try (InputStream in = archive.getInputStream(part)) {
                PartSurvey survey = PartSurvey.of(in, part.getSize(), factory);
                // A sheet that is too large matters only if it is read.
                if (survey.tooLarge && (!name.contains("sheet") || name.endsWith(".rels"))) {
                    throw tooLarge(source);
                }
                surveys.put(name, survey);
            }
        }
        return surveys;
    }

    private static Workbook sheets(
            SourceFile source, ReadableWorkbook book, Map<String, PartSurvey> surveys, boolean fillMerged) {
        Map<String, PartSurvey> byId = new HashMap<>();
        surveys.forEach((name, survey) -> {
            if (name.matches(".*_rels/workbook[^/]*")) {
                String folder = name.substring(0, name.indexOf("_rels/"));
                survey.targets.forEach((id, target) -> {
                    String path = target.startsWith("/") ? target.substring(1) : folder + target;
                    byId.put(id, surveys.get(path.toLowerCase(Locale.ROOT)));
                });
            }
        });
        boolean asksForCalculation = surveys.values().stream().anyMatch(survey -> survey.asksForCalculation);
        Workbook workbook = new Workbook(new LinkedHashMap<>(), new LinkedHashMap<>());
        book.getSheets().forEach(sheet -> {
            PartSurvey survey = byId.get(sheet.getId());
            if (survey != null) {
                Sheet worksheet = new Worksheet(source, book, sheet, survey, asksForCalculation, fillMerged);
                workbook.all.put(sheet.getName(), worksheet);
                if (sheet.getVisibility() == SheetVisibility.VISIBLE) {
                    workbook.visible.put(sheet.getName(), worksheet);
                }
            }
        });
        if (workbook.all.isEmpty()) {
            throw new IllegalStateException("it has no sheets");
        }
        return workbook;
    }
}
