package io.tandemsim.ets;

/** The constants of an {@link EtsTag}'s bytes, which the FOM describes too. */
final class TagFormat {
    /** The tag's first characters, which tell it from a tag of another federate's own. */
    static final String MARK = "TDM1";

    /** The tag's length in bytes: the mark, and then the fields in hexadecimal. All are ASCII, because Portico sends a tag as a string. */
    static final int SIZE = 60;

    private TagFormat() {}
}
