/** The base class of commands, their exit statuses and failure reports, and the types of common options. */
@NullMarked
package io.tandemsim.cli.internal.command;

import org.jspecify.annotations.NullMarked;
