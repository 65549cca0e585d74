/**
 * Makes the engine durable. A command is numbered and timed by the {@link org.legwork.journal.Sequencer}, synced to the
 * {@link org.legwork.journal.Journal}, and only then given to the {@link org.legwork.journal.Machine}. So every event is
 * durable before it exists, and nothing has to be held back.
 */
@NullMarked
package org.legwork.journal;

import org.jspecify.annotations.NullMarked;
