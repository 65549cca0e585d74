/** The benchmarks' launcher, and what they all share. */
@NullMarked
package org.legwork.benchmarks;

import org.jspecify.annotations.NullMarked;
