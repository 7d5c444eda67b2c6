/** The transports that carry a frame's packets between nodes: a peer-to-peer mesh, or an RTI. */
@NullMarked
package io.tandemsim.dtss.internal.exchange;

import org.jspecify.annotations.NullMarked;
