/** A federation's object model as the RTI needs it: the classes, attributes and parameters, and their handles. */
@NullMarked
package io.tandemsim.rti.internal.objects;

import org.jspecify.annotations.NullMarked;
