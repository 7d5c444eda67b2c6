package io.tandemsim.ets.internal.datafile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes a small workbook as XML, so that a test controls just what is stored. Rows are separated by tildes and cells by
 * semicolons. A cell is text, a number, {@code number@format}, {@code =formula=result}, or its own XML.
 */
final class WorkbookFile {
    /** A part that consists of {@code body}, repeated, between a start and an end. */
    record Part(String start, String body, int repeats, String end) {
        Part(String xml) {
            this(xml, "", 0, "");
        }
    }

    String relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    String properties = "";
    String calculation = "";
    String afterRows = "";
    char slash = '/';

    private final Map<String, Part> parts = new LinkedHashMap<>();
    private final List<String> sheets = new ArrayList<>();
    private final List<String> formats = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();

    /** Adds a sheet. A name or a row that starts with a minus is hidden. */
    WorkbookFile sheet(String name, String rows) {
        StringBuilder xml = new StringBuilder();
        String[] lines = rows.split("~", -1);
        for (int line = 1; line <= lines.length; line++) {
            String row = lines[line - 1];
            xml.append("<row r='%d' hidden='%b'>".formatted(line, row.startsWith("-")));
            char column = 'A';
            for (String cell : row.replaceFirst("^-", "").split(";", -1)) {
                xml.append(cell(cell).replaceFirst("<c", "<c r='" + column++ + line + "'"));
            }
            xml.append("</row>");
        }
        return sheet(name, xml.toString(), "", 0, "");
    }

    WorkbookFile sheet(String name, String start, String body, int repeats, String end) {
        sheets.add(name);
        parts.put(
                "xl/worksheets/sheet" + sheets.size() + ".xml",
                new Part(
                        "<worksheet xmlns='" + namespace + "'><sheetData>" + start,
                        body,
                        repeats,
                        end + "</sheetData>" + afterRows + "</worksheet>"));
        return this;
    }

    byte[] bytes() {
        StringBuilder listed = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int i = 1; i <= sheets.size(); i++) {
            String name = sheets.get(i - 1);
            listed.append("<sheet name='%s' sheetId='%d' state='%s' r:id='s%d'/>"
                    .formatted(name.replaceFirst("^-", ""), i, name.startsWith("-") ? "hidden" : "visible", i));
            targets.append("<Relationship Id='s%d' Target='worksheets/sheet%d.xml'/>".formatted(i, i));
        }
        add(
                "xl/workbook.xml",
                "<workbook xmlns='%s' xmlns:r='%s'><workbookPr %s/><sheets>%s</sheets><calcPr %s/></workbook>"
                        .formatted(namespace, relationships, properties, listed, calculation));
        add("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        add("xl/sharedStrings.xml", "<sst>" + String.join("", strings) + "</sst>");
        add(
                "[Content_Types].xml",
                "<Types>" + type("sharedStrings") + (formats.isEmpty() ? "" : type("styles")) + "</Types>");
        if (!formats.isEmpty()) {
            add("xl/styles.xml", styles());
        }
        Map<String, Part> named = new LinkedHashMap<>();
        parts.forEach((name, part) -> named.put(name.replace('/', slash), part));
        return zip(named);
    }

    static byte[] zip(Map<String, Part> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Map.Entry<String, Part> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().start.getBytes(UTF_8));
                byte[] body = part.getValue().body.getBytes(UTF_8);
                for (int i = 0; i < part.getValue().repeats; i++) {
                    zip.write(body);
                }
                zip.write(part.getValue().end.getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void add(String name, String xml) {
        parts.put(name, new Part(xml));
    }

    private static String type(String part) {
        return "<Override PartName='/xl/%s.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>"
                .formatted(part, part);
    }

    /** A format of digits alone, other than zeros, is the number of a built-in format. */
    private String styles() {
        StringBuilder codes = new StringBuilder();
        StringBuilder styles = new StringBuilder("<xf numFmtId='0'/>");
        for (int i = 0; i < formats.size(); i++) {
            boolean builtIn = formats.get(i).matches("[1-9]\\d*");
            codes.append(builtIn ? "" : "<numFmt numFmtId='%d' formatCode='%s'/>".formatted(164 + i, formats.get(i)));
            styles.append("<xf numFmtId='%s'/>".formatted(builtIn ? formats.get(i) : 164 + i));
        }
        return "<styleSheet><numFmts>" + codes + "</numFmts><cellXfs>" + styles + "</cellXfs></styleSheet>";
    }

    private String cell(String text) {
        if (text.isEmpty() || text.startsWith("<c")) {
            return text;
        }
        String[] formatted = text.split("@", 2);
        if (formatted.length == 2) {
            formats.add(formatted[1]);
            return cell(formatted[0]).replaceFirst("<c", "<c s='" + formats.size() + "'");
        }
        if (text.startsWith("=")) {
            String[] formula = text.split("=", -1);
            return "<c><f>" + formula[1] + "</f><v>" + formula[2] + "</v></c>";
        }
        if (text.matches("-?[\\d.]+(E-\\d+)?")) {
            return "<c><v>" + text + "</v></c>";
        }
        strings.add("<si><t>" + text + "</t></si>");
        return "<c t='s'><v>" + (strings.size() - 1) + "</v></c>";
    }
}
