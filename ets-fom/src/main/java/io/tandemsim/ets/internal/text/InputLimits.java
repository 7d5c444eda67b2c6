package io.tandemsim.ets.internal.text;

/** The largest input that is read. The limits turn a damaged or hostile file into an error before it exhausts the heap or the stack. */
public final class InputLimits {
    /** The size of any one file. */
    public static final int MAX_FILE_BYTES = 32 << 20;

    /** How deeply lists, maps and XML elements may nest. */
    public static final int MAX_DEPTH = 100;

    /** The number of values in a scenario once its aliases are expanded, or of cells in a data file. */
    public static final int MAX_VALUES = 5_000_000;

    /** The rows of a workbook's sheet. It is a spreadsheet's own limit. */
    public static final int MAX_SHEET_ROWS = 1 << 20;

    /** The columns of a data file that are read. It is a spreadsheet's own limit. */
    public static final int MAX_COLUMNS = 1 << 14;

    /** The size of a workbook's sheets and texts once they are unpacked. */
    public static final int MAX_UNPACKED_BYTES = 400 << 20;

    /** The part of that which may be the texts of cells. */
    public static final int MAX_WORKBOOK_TEXT_BYTES = 100 << 20;

    /** The number of XML elements, or of a FED file's lists, in an object model. */
    public static final int MAX_ELEMENTS = 1_000_000;

    private InputLimits() {}
}
