/** Folders of results, written so that a failure loses nothing. */
@NullMarked
package io.tandemsim.cli.internal.files;

import org.jspecify.annotations.NullMarked;
