/** Starting, watching and ending child JVMs that run this same build of Tandem. */
@NullMarked
package io.tandemsim.cli.internal.jvm;

import org.jspecify.annotations.NullMarked;
