/** The blocks of a running model, and the routing of entities between them. */
@NullMarked
package io.tandemsim.cspe.internal.engine;

import org.jspecify.annotations.NullMarked;
