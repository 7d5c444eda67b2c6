/** Stopping a command in good order on Ctrl-C and other signals. */
@NullMarked
package io.tandemsim.cli.internal.stop;

import org.jspecify.annotations.NullMarked;
