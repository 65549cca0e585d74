/** Drill-through protection. */
@NullMarked
package org.legwork.plugin.drillthrough;

import org.jspecify.annotations.NullMarked;
