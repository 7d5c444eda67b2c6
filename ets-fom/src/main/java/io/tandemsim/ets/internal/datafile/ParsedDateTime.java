package io.tandemsim.ets.internal.datafile;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.internal.text.ErrorText;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;

/**
 * A date and a time of day.
 *
 * @param offset the offset from UTC, if one was written
 */
public record ParsedDateTime(LocalDateTime local, Optional<ZoneOffset> offset) {
    /** Reads a date from a scenario. It may have any form that a data file's may, if that shows the order of its numbers. */
    public static ParsedDateTime read(Node node) {
        DateText date = DateText.parse(node.text()).orElseThrow(() -> node.expected("a date such as 2026-03-31 08:30"));
        Optional<DateText.Order> order = date.isOpen() ? date.shownOrder() : Optional.of(DateText.Order.DMY);
        if (order.isEmpty() && date.dependsOnOrder()) {
            throw node.error(ErrorText.quote(node.text())
                    + " may have the day or the month first. Write the date year first, as in 2026-03-31");
        }
        return date.resolve(order.orElse(DateText.Order.DMY))
                .orElseThrow(() -> node.expected("a date and time that exist"));
    }
}
