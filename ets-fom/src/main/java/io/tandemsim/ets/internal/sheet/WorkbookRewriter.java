package io.tandemsim.ets.internal.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies a workbook, in memory, into a form that the library reads. Dates stored as ISO 8601 become text, array
 * formulas become ordinary ones, empty styles go, and Strict Open XML's names become the usual ones. No value changes.
 */
final class WorkbookRewriter {
    private static final Pattern ISO_DATE = Pattern.compile("(<(?:\\w+:)?c\\s[^<>]*?)\\bt=[\"']d[\"']");
    private static final Pattern ARRAY_FORMULA = Pattern.compile("(<(?:\\w+:)?f\\s[^<>]*?)\\bt=[\"']array[\"']");
    private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private static final String USUAL = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final int BLOCK = 1 << 16;

    private WorkbookRewriter() {}

    /** A zip archive of the named parts. */
    static byte[] rewrite(ZipFile archive, Collection<? extends ZipEntry> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream copy = new ZipOutputStream(bytes)) {
            copy.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry part : parts) {
                copy.putNextEntry(new ZipEntry(name(part)));
                try (InputStream in = archive.getInputStream(part)) {
                    rewrite(in, part.getSize(), copy);
                }
            }
        }
        return bytes.toByteArray();
    }

    /** A part's name with slashes, where some programs on Windows write backslashes. */
    static String name(ZipEntry part) {
        return part.getName().replace('\\', '/');
    }

    /** Works on blocks that end before a tag, so that no tag is split. ISO 8859-1 keeps every byte as it is. */
    private static void rewrite(InputStream in, long size, OutputStream out) throws IOException {
        String rest = "";
        for (long done = 0; done < size; done += BLOCK) {
            String text = rest + new String(in.readNBytes(BLOCK), ISO_8859_1);
            int lastTag = text.lastIndexOf('<');
            int end = lastTag < text.length() - BLOCK || done + BLOCK >= size ? text.length() : Math.max(0, lastTag);
            String block = ISO_DATE.matcher(text.substring(0, end)).replaceAll("$1t=\"str\"");
            out.write(ARRAY_FORMULA
                    .matcher(block)
                    .replaceAll("$1")
                    .replace(STRICT, USUAL)
                    .replace(" s=\"\"", "")
                    .getBytes(ISO_8859_1));
            rest = text.substring(end);
        }
    }
}
