/** The shapes of strategies that the price protections recognise. All are read in the legs as written. */
@NullMarked
package org.legwork.library.spreadrules;

import org.jspecify.annotations.NullMarked;
