/** Connects the nodes of a time-stepped run to each other. */
@NullMarked
package io.tandemsim.rti.internal.mesh;

import org.jspecify.annotations.NullMarked;
