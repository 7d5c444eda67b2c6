/** The results of replications, as summaries, tables and reports. */
@NullMarked
package io.tandemsim.cli.internal.results;

import org.jspecify.annotations.NullMarked;
