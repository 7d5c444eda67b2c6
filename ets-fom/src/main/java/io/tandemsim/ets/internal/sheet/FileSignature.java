package io.tandemsim.ets.internal.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.Optional;

/** Tells a data file's format from its first bytes, since exports often give a file the wrong extension. */
public final class FileSignature {
    static final String SAVE_AS = "Save it as an Excel workbook (.xlsx) or as CSV";

    private FileSignature() {}

    /** Whether the file is a zip archive, as an .xlsx workbook is. */
    public static boolean isZip(byte[] bytes) {
        return hex(bytes).startsWith("504b0304");
    }

    /** What the file is and what to do about it, if it has a known format that is not read. */
    public static Optional<String> refusal(byte[] bytes) {
        String hex = hex(bytes);
        String start = new String(bytes, 0, Math.min(1024, bytes.length), ISO_8859_1);
        if (hex.startsWith("d0cf11e0")) {
            return Optional.of("this is an .xls workbook of Excel 97-2003, or a workbook with a password. " + SAVE_AS
                    + ", with no password");
        }
        if (hex.startsWith("1f8b")) {
            return Optional.of("this file is compressed with gzip. Unpack it first");
        }
        if (start.matches("(?s)(%PDF-|PAR1|ARROW1|SQLite format 3).*")) {
            return Optional.of("this is neither CSV nor a workbook. Export its table as CSV");
        }
        if (start.matches("(?is)(\u00ef\u00bb\u00bf)?\\s*(<\\?xml|<!doctype|<html|<table|<meta|mime-version:).*")) {
            return Optional.of(
                    "this is a web page or XML, whatever its name says. Open it in a spreadsheet. " + SAVE_AS);
        }
        return Optional.empty();
    }

    private static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    }
}
