/** The options that several commands share. */
@NullMarked
package io.tandemsim.cli.internal.options;

import org.jspecify.annotations.NullMarked;
