/** The public record of trades. */
@NullMarked
package org.legwork.plugin.tape;

import org.jspecify.annotations.NullMarked;
