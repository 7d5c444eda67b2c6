/** The three-phase executive and its future event list, which know nothing of blocks. */
@NullMarked
package io.tandemsim.cspe.internal.executive;

import org.jspecify.annotations.NullMarked;
