/** Reads and checks a model as the modeller wrote it; nothing here changes during a run. */
@NullMarked
package io.tandemsim.cspe.internal.model;

import org.jspecify.annotations.NullMarked;
