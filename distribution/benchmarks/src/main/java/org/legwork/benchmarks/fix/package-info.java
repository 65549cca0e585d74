/** The FIX gateway, beside a bare acceptor. */
@NullMarked
package org.legwork.benchmarks.fix;

import org.jspecify.annotations.NullMarked;
