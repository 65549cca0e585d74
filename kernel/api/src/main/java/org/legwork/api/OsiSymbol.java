package org.legwork.api;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A series as the Options Symbology Initiative names it: {@code XYZ270115C00100000}. */
public record OsiSymbol(String root, LocalDate expiry, Right right, Price strike) {
    private static final Pattern SYMBOL =
            Pattern.compile("([A-Z][A-Z0-9.]{0,5}) *(\\d\\d)(\\d\\d)(\\d\\d)([CP])(\\d{8})");
    private static final int CENTURY = 2000;
    private static final long UNITS_PER_STRIKE_DIGIT = 10;

    /** Refuses what a symbol has no room for. */
    public OsiSymbol {
        if (expiry.getYear() / 100 != CENTURY / 100) {
            throw new IllegalArgumentException("expected an expiry from 2000 to 2099");
        }
        if (strike.units() <= 0 || strike.units() >= 1_000_000_000 || strike.units() % UNITS_PER_STRIKE_DIGIT != 0) {
            throw new IllegalArgumentException("expected a strike from 0.001 to 99999.999");
        }
    }

    /**
     * Reads a symbol from the right, whether or not its root is padded with spaces, in any letter case.
     *
     * @throws IllegalArgumentException saying what was expected
     */
    public static OsiSymbol parse(String symbol) {
        Matcher parts = SYMBOL.matcher(symbol.strip().toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "expected an OSI symbol such as XYZ270115C00100000: root, YYMMDD, C or P, strike in 8 digits");
        }
        try {
            return new OsiSymbol(
                    parts.group(1),
                    LocalDate.of(CENTURY + number(parts, 2), number(parts, 3), number(parts, 4)),
                    parts.group(5).equals("C") ? Right.CALL : Right.PUT,
                    Price.ofUnits(number(parts, 6) * UNITS_PER_STRIKE_DIGIT));
        } catch (DateTimeException e) {
            throw new IllegalArgumentException("expected an OSI symbol whose YYMMDD is a real date", e);
        }
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }

    /** The symbol without padding. */
    @Override
    public String toString() {
        int date = (expiry.getYear() - CENTURY) * 10_000 + expiry.getMonthValue() * 100 + expiry.getDayOfMonth();
        return root
                + digits(date, 6)
                + (right == Right.CALL ? 'C' : 'P')
                + digits(strike.units() / UNITS_PER_STRIKE_DIGIT, 8);
    }

    private static String digits(long number, int width) {
        String digits = Long.toString(number);
        return "0".repeat(width - digits.length()) + digits;
    }
}
