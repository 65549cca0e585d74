/** The qualified contingent cross in one series. */
@NullMarked
package org.legwork.plugin.qcc;

import org.jspecify.annotations.NullMarked;
