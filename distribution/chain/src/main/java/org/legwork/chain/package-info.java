/** Turns a vendor's option chain into the set-up lines of a scenario. */
@NullMarked
package org.legwork.chain;

import org.jspecify.annotations.NullMarked;
