package io.tandemsim.rti.internal.journal;

import io.tandemsim.rti.Interaction;
import io.tandemsim.rti.LogicalTime;
import java.util.HexFormat;

/** Puts times and interactions into the words of whoever runs the federation. An RTI's policy may implement it. */
public interface Wording {
    /** For a federation that gives no words of its own. */
    Wording PLAIN = new Wording() {};

    default String time(LogicalTime time) {
        return time.toString();
    }

    /** What was sent, and for when. */
    default String interaction(Interaction interaction) {
        return interaction.type().name() + " "
                + interaction.values().stream().map(HexFormat.of()::formatHex).toList() + " for time "
                + time(interaction.time());
    }
}
