/** The order of simultaneous events in different federates, for packages that can keep the order of the uncut model. */
@NullMarked
package io.tandemsim.csp.internal.ties;

import org.jspecify.annotations.NullMarked;
