/** What Tandem's own modules share. Nothing here is for use outside Tandem. */
@NullMarked
package io.tandemsim.ets.internal;

import org.jspecify.annotations.NullMarked;
