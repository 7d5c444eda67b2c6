/**
 * The services of IEEE 1516.1 for federates that are not Tandem's own: their rules, objects and declarations. Time and
 * routing are left to the embedded RTI. Everything here belongs to one thread.
 */
@NullMarked
package io.tandemsim.rti.internal.standard;

import org.jspecify.annotations.NullMarked;
