/** The trace of a run: writing it in parts, merging it, and comparing two. */
@NullMarked
package io.tandemsim.cli.internal.trace;

import org.jspecify.annotations.NullMarked;
