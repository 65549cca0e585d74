package org.legwork.library.crossrules;

import org.legwork.api.Instrument;
import org.legwork.api.Leg;
import org.legwork.api.Order;
import org.legwork.api.OrderType;
import org.legwork.api.Reason;
import org.legwork.api.Verdict;

/** What every qualified contingent cross must carry: a limit, a contra side, and size. */
public final class CrossEntry {
    /** The rule that defines the cross. */
    public static final String RULE = "21.1(d)(10)";

    private static final int MAX_CONTRAS = 10;
    private static final int MIN_STANDARD_CONTRACTS = 1_000;
    private static final int MIN_MINI_CONTRACTS = 10_000;
    private static final int MINI_MULTIPLIER = 10;

    private CrossEntry() {}

    /** Judges the originating order. */
    public static Verdict check(Order cross) {
        Verdict whole = OrderType.checkCross(cross);
        if (!whole.passes()) {
            return Verdict.stop(whole.reason(cross.type()).under(RULE));
        }
        return checkContras(cross).and(() -> checkSize(cross));
    }

    /** Stops a cross whose instrument does not fit its type, and names the type that it fits. */
    public static Verdict wrongLegs(Order cross, String wanted) {
        Instrument instrument = cross.instrument();
        int options = instrument.legs().size();
        String has;
        if (instrument.shares() != 0) {
            has = "a stock leg: use type=qcc-stock";
        } else if (options == 1) {
            has = "one option leg and no stock: use type=qcc";
        } else {
            has = options + " option legs and no stock: use type=complex-qcc";
        }
        return stop(
                "legs", "a " + cross.type() + " order needs " + wanted + ", and " + instrument.name() + " has " + has);
    }

    private static Verdict checkContras(Order cross) {
        int contras = cross.contras().size();
        return contras > MAX_CONTRAS
                ? stop("contra", "a cross has 1 to " + MAX_CONTRAS + " contra orders, and this has " + contras)
                : Verdict.PASS;
    }

    private static Verdict checkSize(Order cross) {
        boolean mini = cross.instrument().multiplier() <= MINI_MULTIPLIER;
        int least = mini ? MIN_MINI_CONTRACTS : MIN_STANDARD_CONTRACTS;
        for (Leg leg : cross.instrument().legs()) {
            long contracts = (long) cross.quantity() * Math.abs(leg.ratio());
            if (contracts < least) {
                return stop(
                        "min-size",
                        "a cross needs at least " + least + (mini ? " mini" : "")
                                + " contracts in every option leg, and has " + contracts + " in "
                                + leg.series().name());
            }
        }
        return Verdict.PASS;
    }

    private static Verdict stop(String code, String text) {
        return Verdict.stop(Reason.of(code, text).under(RULE));
    }
}
