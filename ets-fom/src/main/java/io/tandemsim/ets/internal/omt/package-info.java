/** Reads and writes the files of the HLA Object Model Template (OMT), in each of their formats. */
@NullMarked
package io.tandemsim.ets.internal.omt;

import org.jspecify.annotations.NullMarked;
