/** The RTI's end of TCP, which admits remote federates and acts for them in an embedded federation. */
@NullMarked
package io.tandemsim.rti.internal.server;

import org.jspecify.annotations.NullMarked;
