/** A running exchange and what stands around it. Start at {@link org.legwork.server.Server}. */
@NullMarked
package org.legwork.server;

import org.jspecify.annotations.NullMarked;
