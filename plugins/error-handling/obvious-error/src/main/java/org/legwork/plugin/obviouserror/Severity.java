package org.legwork.plugin.obviouserror;

import java.math.BigDecimal;
import org.legwork.api.Price;
import org.legwork.api.Reason;
import org.legwork.api.Settings;
import org.legwork.api.Words;

/** The two degrees of error. */
enum Severity {
    OBVIOUS,
    CATASTROPHIC;

    /** How far beyond the theoretical price a trade must be. */
    Price threshold(Price theoretical, Settings settings) {
        return settings.setting(this == OBVIOUS ? Tables.OBVIOUS : Tables.CATASTROPHIC)
                .at(theoretical);
    }

    /** How far beyond the theoretical price an erroneous trade is put. */
    Price adjustment(Price theoretical, int contracts, Settings settings) {
        if (this == CATASTROPHIC) {
            return threshold(theoretical, settings);
        }
        Price amount = settings.setting(Tables.ADJUSTMENT).at(theoretical);
        BigDecimal modifier = settings.setting(Tables.SIZE_MODIFIER).at(contracts);
        return Price.ofUnits(
                        modifier.multiply(BigDecimal.valueOf(amount.units())).longValue())
                .floor(Price.CENT);
    }

    Reason reason(String text) {
        return Reason.of(Words.of(this) + "-error", text);
    }
}
