/** {@code tandem dtss}. */
@NullMarked
package io.tandemsim.cli.internal.dtss;

import org.jspecify.annotations.NullMarked;
