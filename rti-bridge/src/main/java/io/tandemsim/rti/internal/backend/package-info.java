/** The interface and rules that every back end shares, and the {@link io.tandemsim.rti.Rti} that checks calls to one. */
@NullMarked
package io.tandemsim.rti.internal.backend;

import org.jspecify.annotations.NullMarked;
