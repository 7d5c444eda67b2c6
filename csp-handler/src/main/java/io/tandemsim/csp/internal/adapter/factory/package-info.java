/** Chooses the adapter for a federate. */
@NullMarked
package io.tandemsim.csp.internal.adapter.factory;

import org.jspecify.annotations.NullMarked;
