package io.tandemsim.ets.internal.sheet;

import io.tandemsim.ets.internal.text.InputLimits;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * One pass over an XML part of a workbook, before the library reads it. The pass holds no cells, so it can measure a
 * part that would fill the heap. It also notes what the library does not report, such as merged cells.
 */
final class PartSurvey {
    /** A cell holds at most 32,767 characters, so nothing in a sound part takes this many bytes. */
    private static final int LONGEST_ELEMENT = 4 << 20;

    /** The library compares every cell with every array formula, which is slow when there are many. */
    private static final int FEW_ARRAY_FORMULAS = 20;

    private static final int MOST_RANGES = 500_000;

    /** Ranges of cells that are merged over several rows. */
    final List<CellRangeAddress> merged = new ArrayList<>();

    /** In a part that lists relationships, the target of each id. */
    final Map<String, String> targets = new HashMap<>();

    /** Whether the part has more rows or cells than the limits allow. The pass stops there. */
    boolean tooLarge;

    /** Whether the part needs {@link WorkbookRewriter}. */
    boolean needsRewriting;

    /** Whether the workbook asks to be calculated when it is opened, as those that programs write do. */
    boolean asksForCalculation;

    /** Whether a formula that should give a number has no stored result. */
    boolean lacksResult;

    /** Whether any formula has a stored result other than 0. */
    boolean hasResult;

    private long sinceElement;
    private long elements;
    private int rows;
    private int values;
    private int arrayFormulas;

    // The cell that the pass is in.
    private boolean inCell;
    private boolean isText;
    private boolean awaitsResult;

    private PartSurvey() {}

    /** Surveys a part, which the archive says is {@code size} bytes long. */
    static PartSurvey of(InputStream part, long size, XMLInputFactory factory) throws XMLStreamException {
        PartSurvey survey = new PartSurvey();
        XMLStreamReader xml = factory.createXMLStreamReader(survey.new Metered(part, size));
        for (int depth = 0; xml.hasNext() && !survey.tooLarge; ) {
            xml.next();
            if (xml.isStartElement()) {
                survey.start(xml);
                depth += xml.isStartElement() ? 1 : 0;
            } else if (xml.isEndElement()) {
                survey.end(xml.getLocalName());
                depth--;
            }
            if (depth > InputLimits.MAX_DEPTH) {
                throw new XMLStreamException("its elements are nested too deeply");
            }
        }
        xml.close();
        return survey;
    }

    private void start(XMLStreamReader xml) throws XMLStreamException {
        sinceElement = inCell ? sinceElement : 0;
        switch (xml.getLocalName()) {
            case "row" -> rows++;
            case "c", "si" -> startCell(xml);
            case "f" -> {
                awaitsResult = inCell;
                arrayFormulas += attribute(xml, "t").equals("array") ? 1 : 0;
                needsRewriting |= arrayFormulas > FEW_ARRAY_FORMULAS;
            }
            case "v" -> value(xml);
            case "is" -> values++;
            case "mergeCell" -> merge(CellRangeAddress.valueOf(attribute(xml, "ref")));
            case "Relationship" -> targets.put(attribute(xml, "Id"), attribute(xml, "Target"));
            case "workbook" ->
                needsRewriting |= String.valueOf(xml.getNamespaceURI()).contains("purl.oclc.org");
            case "calcPr" ->
                asksForCalculation = attribute(xml, "fullCalcOnLoad").matches("1|true");
            default -> {}
        }
        tooLarge = rows > InputLimits.MAX_SHEET_ROWS
                || values > InputLimits.MAX_VALUES
                || ++elements > 4L * InputLimits.MAX_VALUES
                || merged.size() + targets.size() > MOST_RANGES;
    }

    private void startCell(XMLStreamReader xml) throws XMLStreamException {
        String type = attribute(xml, "t");
        String address = attribute(xml, "r");
        if (address.length() > 3 && Character.isLetter(address.charAt(3))) {
            throw new XMLStreamException("a cell lies beyond the last column");
        }
        inCell = true;
        isText = type.equals("str") || type.equals("inlineStr");
        needsRewriting |= type.equals("d") || "".equals(xml.getAttributeValue(null, "s"));
    }

    private void value(XMLStreamReader xml) throws XMLStreamException {
        values++;
        if (awaitsResult) {
            String result = xml.getElementText();
            awaitsResult = result.isEmpty();
            hasResult |= !result.isEmpty() && !result.equals("0");
        }
    }

    private void merge(CellRangeAddress range) {
        if (range.getLastRow() > range.getFirstRow()) {
            merged.add(range);
        }
    }

    private void end(String name) {
        if (name.equals("c") || name.equals("si")) {
            lacksResult |= awaitsResult && !isText;
            awaitsResult = false;
            inCell = false;
        }
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    /** Stops a part that is longer than the archive says, or that has an element too long to hold. */
    private final class Metered extends FilterInputStream {
        private long left;

        Metered(InputStream part, long size) {
            super(part);
            left = size;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            left -= Math.max(0, count);
            sinceElement += Math.max(0, count);
            if (left < 0 || sinceElement > LONGEST_ELEMENT) {
                throw new IOException(left < 0 ? "it is longer than it says" : "it holds a text that is too long");
            }
            return count;
        }
    }
}
