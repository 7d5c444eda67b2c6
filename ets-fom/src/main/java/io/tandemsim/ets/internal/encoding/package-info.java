/** Encodes values as HLA bytes, and a scenario's names as names of the Entity Transfer Specification (ETS). */
@NullMarked
package io.tandemsim.ets.internal.encoding;

import org.jspecify.annotations.NullMarked;
