/** The debit/credit price reasonability check. */
@NullMarked
package org.legwork.plugin.debitcredit;

import org.jspecify.annotations.NullMarked;
