/**
 * Holds an exchange to the rulebook, from its commands and events alone. It rebuilds the books for itself, in the
 * plainest way, and takes nothing from the engine but the commands' data: a mistake would have to be made twice.
 */
@NullMarked
package org.legwork.simulator.check;

import org.jspecify.annotations.NullMarked;
