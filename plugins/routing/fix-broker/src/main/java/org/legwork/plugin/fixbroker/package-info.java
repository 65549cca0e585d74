/** A stock broker, reached over FIX 4.4. */
@NullMarked
package org.legwork.plugin.fixbroker;

import org.jspecify.annotations.NullMarked;
