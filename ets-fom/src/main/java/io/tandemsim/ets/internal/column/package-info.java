/** Reads a data file's column as numbers, durations, times of arrival or attribute values. */
@NullMarked
package io.tandemsim.ets.internal.column;

import org.jspecify.annotations.NullMarked;
