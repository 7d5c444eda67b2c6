/** Many streams of frames over one connection, so that replications can run side by side. */
@NullMarked
package io.tandemsim.rti.internal.multiplex;

import org.jspecify.annotations.NullMarked;
