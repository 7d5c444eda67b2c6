/** {@code tandem bench}. */
@NullMarked
package io.tandemsim.cli.internal.bench;

import org.jspecify.annotations.NullMarked;
