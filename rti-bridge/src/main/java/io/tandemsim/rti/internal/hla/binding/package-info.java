/** The Java API of IEEE 1516.1-2010 behind typed methods, bound by reflection because no jar of it can be depended on. */
@NullMarked
package io.tandemsim.rti.internal.hla.binding;

import org.jspecify.annotations.NullMarked;
