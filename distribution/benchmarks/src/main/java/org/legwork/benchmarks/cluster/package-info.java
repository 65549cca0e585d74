/** Benchmarks of a cluster of real processes. */
@NullMarked
package org.legwork.benchmarks.cluster;

import org.jspecify.annotations.NullMarked;
