/**
 * Framed, authenticated TCP connections that notice when the other end is gone. They know nothing of what the frames
 * mean. These classes are public for Tandem's own modules only, and may change in any release.
 */
@NullMarked
package io.tandemsim.rti.internal;

import org.jspecify.annotations.NullMarked;
