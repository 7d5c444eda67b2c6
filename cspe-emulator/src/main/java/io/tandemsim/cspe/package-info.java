/** The CSP emulator (CSPE): a three-phase simulation package that runs the models written in scenario files. */
@NullMarked
package io.tandemsim.cspe;

import org.jspecify.annotations.NullMarked;
