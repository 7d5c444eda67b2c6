/** What Tandem's own modules share. Nothing here is for use outside Tandem. */
@NullMarked
package io.tandemsim.csp.internal;

import org.jspecify.annotations.NullMarked;
