/** What happens when the stock fails or the broker is silent. */
@NullMarked
package org.legwork.plugin.stocklegfailure;

import org.jspecify.annotations.NullMarked;
