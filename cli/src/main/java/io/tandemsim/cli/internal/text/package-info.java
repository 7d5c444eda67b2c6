/** Numbers, tables, CSV, JSON and pages, as people and their tools read them. */
@NullMarked
package io.tandemsim.cli.internal.text;

import org.jspecify.annotations.NullMarked;
