/** A worked example: an order type. */
@NullMarked
package org.legwork.example.cross;

import org.jspecify.annotations.NullMarked;
