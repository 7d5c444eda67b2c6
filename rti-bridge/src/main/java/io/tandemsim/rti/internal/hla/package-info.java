/**
 * The Java API of IEEE 1516.1-2010 behind typed methods. No jar of that API can be depended on, so it is bound at run
 * time, and all the reflection is here. Nothing in this package is for use outside Tandem.
 */
@NullMarked
package io.tandemsim.rti.internal.hla;

import org.jspecify.annotations.NullMarked;
