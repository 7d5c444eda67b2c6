/** What partners tell each other when they join, and the checks that decide who is admitted. */
@NullMarked
package io.tandemsim.csp.internal.admission;

import org.jspecify.annotations.NullMarked;
