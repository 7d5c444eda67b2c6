/** Finds the table in a data file: its sheet, its header, and the rows that are data and not titles, totals or notes. */
@NullMarked
package io.tandemsim.ets.internal.datafile;

import org.jspecify.annotations.NullMarked;
