/** The buy-write and married put check. */
@NullMarked
package org.legwork.plugin.buywritemarriedput;

import org.jspecify.annotations.NullMarked;
