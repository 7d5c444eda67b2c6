/** The commands for a whole federation on one machine. */
@NullMarked
package io.tandemsim.cli.internal.run;

import org.jspecify.annotations.NullMarked;
