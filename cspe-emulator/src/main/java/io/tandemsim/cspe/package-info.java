/** The CSP emulator (CSPE): a three-phase simulation package for the models written in scenario files. */
@NullMarked
package io.tandemsim.cspe;

import org.jspecify.annotations.NullMarked;
