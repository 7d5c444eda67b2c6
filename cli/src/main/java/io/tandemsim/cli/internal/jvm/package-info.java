/** Other JVMs that run this same Tandem. */
@NullMarked
package io.tandemsim.cli.internal.jvm;

import org.jspecify.annotations.NullMarked;
