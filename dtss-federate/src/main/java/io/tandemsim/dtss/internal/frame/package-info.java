/** The frame loop of one node, which increments, publishes and gathers over any transport. */
@NullMarked
package io.tandemsim.dtss.internal.frame;

import org.jspecify.annotations.NullMarked;
