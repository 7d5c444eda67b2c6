package io.tandemsim.csp;

import io.tandemsim.ets.Operation;
import io.tandemsim.ets.Shared;
import io.tandemsim.rti.LogicalTime;

/**
 * Something that a package asks of a shared thing. It is settled later in the same instant.
 *
 * @param ticket the package's own number for it, which each {@link Answer} repeats; 0 if it wants none. To unload, it gives
 *     the ticket that it loaded with
 * @param key a table's row; for a place, the type of the entity if it is to go over a link; or else empty
 * @param amount how much; for {@code LOAD}, where to get on
 * @param until for {@code LOAD}, where to get off
 */
public record Request(
        Shared shared, Operation.Verb verb, long ticket, String key, double amount, double until, LogicalTime time) {}
