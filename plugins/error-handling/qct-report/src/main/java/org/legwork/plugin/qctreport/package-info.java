/** The member's report of the stock that it traded for a cross. */
@NullMarked
package org.legwork.plugin.qctreport;

import org.jspecify.annotations.NullMarked;
