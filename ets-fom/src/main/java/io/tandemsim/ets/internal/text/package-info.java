/** Decodes and parses text. */
@NullMarked
package io.tandemsim.ets.internal.text;

import org.jspecify.annotations.NullMarked;
