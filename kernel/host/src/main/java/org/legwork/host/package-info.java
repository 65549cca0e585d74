/** Runs bundles on Apache Felix, each in its own class loader, and names each by the hash of its jar. */
@NullMarked
package org.legwork.host;

import org.jspecify.annotations.NullMarked;
