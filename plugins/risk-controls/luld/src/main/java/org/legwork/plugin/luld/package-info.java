/** The limit up-limit down bands on the stock. */
@NullMarked
package org.legwork.plugin.luld;

import org.jspecify.annotations.NullMarked;
