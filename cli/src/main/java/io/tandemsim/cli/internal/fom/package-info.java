/** {@code tandem fom}. */
@NullMarked
package io.tandemsim.cli.internal.fom;

import org.jspecify.annotations.NullMarked;
