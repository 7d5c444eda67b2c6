/** Reads input files, decodes their text, parses YAML and JSON, and words the errors about them. */
@NullMarked
package io.tandemsim.ets.internal.text;

import org.jspecify.annotations.NullMarked;
