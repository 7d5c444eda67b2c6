/** Serves standard HLA federates from the command line, through the HLA 4 Federate Protocol. */
@NullMarked
package io.tandemsim.cli.internal.fedpro;

import org.jspecify.annotations.NullMarked;
