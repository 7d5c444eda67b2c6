/** Synchronises federates with null messages between peers, by the method of Chandy, Misra and Bryant (CMB). */
@NullMarked
package io.tandemsim.rti.internal.cmb;

import org.jspecify.annotations.NullMarked;
