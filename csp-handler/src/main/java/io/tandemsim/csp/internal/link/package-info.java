/** Carries entities over a link, as interactions of the Entity Transfer Specification (ETS). */
@NullMarked
package io.tandemsim.csp.internal.link;

import org.jspecify.annotations.NullMarked;
