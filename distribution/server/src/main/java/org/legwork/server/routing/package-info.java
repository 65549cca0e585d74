/** Carries stock orders and trade reports to the routing bundles, at least once. */
@NullMarked
package org.legwork.server.routing;

import org.jspecify.annotations.NullMarked;
