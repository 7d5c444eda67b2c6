/**
 * What federates agree on before they run: the {@link io.tandemsim.ets.Scenario} that defines a federation, the entities
 * it trades, and their encoding under the Entity Transfer Specification (ETS).
 */
@NullMarked
package io.tandemsim.ets;

import org.jspecify.annotations.NullMarked;
