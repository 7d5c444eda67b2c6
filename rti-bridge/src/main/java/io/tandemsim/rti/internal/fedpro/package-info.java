/** The server of the HLA 4 Federate Protocol: its connections, its sessions, and what it tells its operator. */
@NullMarked
package io.tandemsim.rti.internal.fedpro;

import org.jspecify.annotations.NullMarked;
