/** Drives one simulation package as a federate. */
@NullMarked
package io.tandemsim.csp.internal.handler;

import org.jspecify.annotations.NullMarked;
