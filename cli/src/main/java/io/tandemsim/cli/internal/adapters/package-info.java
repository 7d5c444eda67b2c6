/** The commands that try out, or stand in for, a package. */
@NullMarked
package io.tandemsim.cli.internal.adapters;

import org.jspecify.annotations.NullMarked;
