/** The files that {@code tandem init} writes. */
@NullMarked
package io.tandemsim.cli.internal.starter;

import org.jspecify.annotations.NullMarked;
