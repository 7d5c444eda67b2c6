/** Both ends of the socket protocol of {@code process} federates. */
@NullMarked
package io.tandemsim.csp.internal.adapter.process;

import org.jspecify.annotations.NullMarked;
