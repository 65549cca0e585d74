/** The one language of scenarios, {@code legwork ctl} and the audit trail: reading it, writing it and checking it. */
@NullMarked
package org.legwork.scenario;

import org.jspecify.annotations.NullMarked;
