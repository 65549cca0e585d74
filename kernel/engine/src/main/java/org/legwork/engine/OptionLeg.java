package org.legwork.engine;

import org.legwork.api.Leg;
import org.legwork.api.Side;

/** One option leg of a strategy. */
record OptionLeg(ListedSeries series, int ratio) implements Leg {
    /** Which way this leg trades when the strategy trades on {@code side}. */
    Side side(Side side) {
        return ratio > 0 ? side : side.opposite();
    }

    int contracts() {
        return Math.abs(ratio);
    }
}
