/** A FIX 4.4 acceptor that plays a stock broker. It shares no code with the bundle that it is there to try. */
@NullMarked
package org.legwork.brokersim;

import org.jspecify.annotations.NullMarked;
