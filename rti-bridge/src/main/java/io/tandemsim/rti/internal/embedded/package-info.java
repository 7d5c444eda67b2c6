/** The RTI itself, which routes interactions and grants time within one JVM. */
@NullMarked
package io.tandemsim.rti.internal.embedded;

import org.jspecify.annotations.NullMarked;
