/** What the engine reports, and the records that it leaves. */
@NullMarked
package org.legwork.engine.event;

import org.jspecify.annotations.NullMarked;
