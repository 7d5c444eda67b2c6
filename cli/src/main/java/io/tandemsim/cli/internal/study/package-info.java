/** Many replications as one study: running them in order, keeping them, resuming, merging and handing over. */
@NullMarked
package io.tandemsim.cli.internal.study;

import org.jspecify.annotations.NullMarked;
