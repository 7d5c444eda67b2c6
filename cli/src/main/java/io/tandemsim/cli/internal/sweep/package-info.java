/** Running a grid or a list of what-ifs, and comparing them in one report. */
@NullMarked
package io.tandemsim.cli.internal.sweep;

import org.jspecify.annotations.NullMarked;
