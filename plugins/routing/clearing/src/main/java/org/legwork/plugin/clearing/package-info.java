/** The record of trades for the clearing house. */
@NullMarked
package org.legwork.plugin.clearing;

import org.jspecify.annotations.NullMarked;
