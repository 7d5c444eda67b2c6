/** Keys and pinned certificates for TLS. */
@NullMarked
package io.tandemsim.rti.internal.tls;

import org.jspecify.annotations.NullMarked;
