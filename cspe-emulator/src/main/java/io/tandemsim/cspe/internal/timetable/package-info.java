/** Repeating timetables of servers and arrival rates, which know nothing of blocks. */
@NullMarked
package io.tandemsim.cspe.internal.timetable;

import org.jspecify.annotations.NullMarked;
