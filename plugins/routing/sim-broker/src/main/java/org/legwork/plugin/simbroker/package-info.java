/** A simulated stock broker. */
@NullMarked
package org.legwork.plugin.simbroker;

import org.jspecify.annotations.NullMarked;
