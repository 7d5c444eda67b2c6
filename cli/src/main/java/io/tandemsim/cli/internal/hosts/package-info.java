/** The commands for a federation that spans hosts, or that uses another RTI. */
@NullMarked
package io.tandemsim.cli.internal.hosts;

import org.jspecify.annotations.NullMarked;
