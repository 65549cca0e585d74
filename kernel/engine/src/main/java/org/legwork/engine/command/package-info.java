/** What can be asked of the engine, as plain data. */
@NullMarked
package org.legwork.engine.command;

import org.jspecify.annotations.NullMarked;
