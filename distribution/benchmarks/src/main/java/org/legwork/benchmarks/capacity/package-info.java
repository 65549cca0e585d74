/** How time and memory grow with size. */
@NullMarked
package org.legwork.benchmarks.capacity;

import org.jspecify.annotations.NullMarked;
