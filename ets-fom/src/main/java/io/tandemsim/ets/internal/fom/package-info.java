/** Turns a scenario into a federation object model (FOM) and back, by the rules of the Entity Transfer Specification (ETS). */
@NullMarked
package io.tandemsim.ets.internal.fom;

import org.jspecify.annotations.NullMarked;
