/** The {@code legwork} command. Each subcommand is one class, wired by Guice. */
@NullMarked
package org.legwork.cli;

import org.jspecify.annotations.NullMarked;
