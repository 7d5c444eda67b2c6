/**
 * The schema of the HLA 4 Federate Protocol's calls and callbacks: their protobuf field numbers, which IEEE 1516.1-2025
 * fixes, and the service that each stands for.
 */
@NullMarked
package io.tandemsim.rti.internal.fedpro.calls;

import org.jspecify.annotations.NullMarked;
