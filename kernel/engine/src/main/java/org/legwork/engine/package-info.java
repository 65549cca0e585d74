/**
 * The state machine: the same commands give the same events. Start at {@link org.legwork.engine.Engine}.
 *
 * <p>Inside, nearly every price is a {@link org.legwork.engine.Debit}, which lets each rule be written once for both
 * sides. Comments cite the rules by their numbers in {@code docs/rules.md}.
 */
@NullMarked
package org.legwork.engine;

import org.jspecify.annotations.NullMarked;
