/** The {@code tandem} command. Its interface is its arguments, files and exit status, not these classes. */
@NullMarked
package io.tandemsim.cli;

import org.jspecify.annotations.NullMarked;
