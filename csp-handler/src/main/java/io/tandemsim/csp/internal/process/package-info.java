/** Both ends of the socket protocol of {@code process} federates. Nothing here is for use outside Tandem. */
@NullMarked
package io.tandemsim.csp.internal.process;

import org.jspecify.annotations.NullMarked;
