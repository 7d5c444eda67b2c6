/** Merges HLA object models, and checks that they are consistent with each other. */
@NullMarked
package io.tandemsim.ets.internal.merge;

import org.jspecify.annotations.NullMarked;
