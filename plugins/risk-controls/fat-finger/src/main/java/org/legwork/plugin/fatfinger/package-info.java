/** The fat finger check. */
@NullMarked
package org.legwork.plugin.fatfinger;

import org.jspecify.annotations.NullMarked;
