/** The maximum contract size. */
@NullMarked
package org.legwork.plugin.maxsize;

import org.jspecify.annotations.NullMarked;
