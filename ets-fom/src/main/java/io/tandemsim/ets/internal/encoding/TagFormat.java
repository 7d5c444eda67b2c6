package io.tandemsim.ets.internal.encoding;

import io.tandemsim.ets.EtsTag;

/** The constants of an {@link EtsTag}'s bytes, which the FOM describes too. */
public final class TagFormat {
    /** The tag's first characters, which tell it from a tag of another federate's own. */
    public static final String MARK = "TDM1";

    /** The tag's length in bytes: the mark, and then the fields in hexadecimal. All are ASCII, because Portico sends a tag as a string. */
    public static final int SIZE = 60;

    private TagFormat() {}
}
