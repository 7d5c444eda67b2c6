/** Framed, authenticated TCP connections that detect a lost peer, and know nothing of what their frames mean. */
@NullMarked
package io.tandemsim.rti.internal.net;

import org.jspecify.annotations.NullMarked;
