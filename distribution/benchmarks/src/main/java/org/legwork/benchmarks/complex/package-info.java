/** What complex orders and crosses cost, as ratios to the simple work around them. */
@NullMarked
package org.legwork.benchmarks.complex;

import org.jspecify.annotations.NullMarked;
