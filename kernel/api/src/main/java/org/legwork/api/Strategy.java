package org.legwork.api;

/** Two or more legs, of which one may be the stock, traded together at a net price. */
public interface Strategy extends Instrument {
    /**
     * The option legs alone, in the same order and direction, reduced to lowest terms: {@code +2 -2} with stock gives
     * {@code +1 -1}.
     *
     * @throws IllegalStateException if there is only one option leg
     */
    Strategy optionsOnly();
}
