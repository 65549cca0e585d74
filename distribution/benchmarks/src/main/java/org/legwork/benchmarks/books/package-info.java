/** One flow of simple orders, run through Legwork's engine and through other projects' order books. */
@NullMarked
package org.legwork.benchmarks.books;

import org.jspecify.annotations.NullMarked;
