/** Reads the data files that a scenario names, with numbers, dates and times as spreadsheets write them. */
@NullMarked
package io.tandemsim.ets.internal.datafile;

import org.jspecify.annotations.NullMarked;
