/** What every command has. */
@NullMarked
package io.tandemsim.cli.internal.command;

import org.jspecify.annotations.NullMarked;
