/** The buy strategy check. */
@NullMarked
package org.legwork.plugin.buystrategy;

import org.jspecify.annotations.NullMarked;
