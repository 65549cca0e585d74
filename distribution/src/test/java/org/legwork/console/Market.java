package org.legwork.console;

import java.util.regex.Pattern;

/** What the tests' servers are set up with. */
final class Market {
    static final String CONFIGURATION = "[brokers.sim]\nanswer = \"silent\"\n";
    static final String FIRMS = "firm ALFA give-ups=1 brokers=sim\nfirm BETA give-ups=2 brokers=sim";

    private Market() {}

    static String put(String className) {
        return className + "990116P00100000";
    }

    static String listing(String className) {
        return """
                class %1$s
                series %2$s %2$s
                stock %1$s 100.00 101.00
                away %2$s 1.00 2.00
                """.formatted(className, put(className));
    }

    /** Leaves a stock leg waiting. */
    static String crossWithStock(String className, String id) {
        return """
                enable qcc-stock class=%1$s
                order %3$s buy 1000 +1:%2$s,+100:%1$s 101.50 type=qcc-stock firm=ALFA contra=BETA:1000
                """.formatted(className, put(className), id);
    }

    /** The last of its two trades is at 3.40, when the offer had been 2.50. */
    static String overpaid(String className, String id) {
        return """
                enable obvious-error class=%1$s
                away %2$s 2.40 0
                order %3$s-a sell 1 %2$s 2.50 firm=BETA
                order %3$s-b sell 10 %2$s 3.40 firm=BETA
                order %3$s buy 11 %2$s 3.40 firm=ALFA
                """.formatted(className, put(className), id);
    }

    /** The last id with this prefix in a transcript: T for a trade, S for a stock leg. */
    static String lastId(String transcript, String prefix) {
        return Pattern.compile(" id=(" + prefix + "\\d+)")
                .matcher(transcript)
                .results()
                .reduce((first, last) -> last)
                .orElseThrow()
                .group(1);
    }
}
