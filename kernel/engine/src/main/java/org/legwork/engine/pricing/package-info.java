/** The arithmetic that the simple and complex books share. It knows numbers, and no orders. */
@NullMarked
package org.legwork.engine.pricing;

import org.jspecify.annotations.NullMarked;
