/** Reads a CSV file or a workbook as rows of cells, and gives the cells no meaning. */
@NullMarked
package io.tandemsim.ets.internal.sheet;

import org.jspecify.annotations.NullMarked;
