/** The commands that test a simulation package's adapter, or stand in for a package. */
@NullMarked
package io.tandemsim.cli.internal.adapters;

import org.jspecify.annotations.NullMarked;
