package io.tandemsim.cli;

/** Makes users' text safe to put in a CSV file. */
final class Csv {
    private Csv() {}

    /** Quotes as RFC 4180 asks, and puts an apostrophe before anything that a spreadsheet would run as a formula. */
    static String cell(String text) {
        String cell = !text.isEmpty() && "=+-@\t".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == ',' || c == '"' || c == '\n' || c == '\r') {
                return '"' + cell.replace("\"", "\"\"") + '"';
            }
        }
        return cell;
    }
}
