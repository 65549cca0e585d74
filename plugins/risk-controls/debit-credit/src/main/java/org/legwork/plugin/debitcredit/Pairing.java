package org.legwork.plugin.debitcredit;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.legwork.library.spreadrules.Option;

/** Takes a strategy apart into verticals, then calendars, then contracts left alone. */
final class Pairing {
    private final List<Option> legs;
    private final int[] unpaired;
    private final Set<Flow> parts = EnumSet.noneOf(Flow.class);

    private Pairing(List<Option> legs) {
        this.legs = legs;
        this.unpaired = new int[legs.size()];
        Arrays.setAll(unpaired, leg -> Math.abs(legs.get(leg).contracts()));
    }

    /** The flow that all the parts share, else mixed. The legs are in the order of {@link Option#legsOf}. */
    static Flow flowOf(List<Option> legs) {
        Pairing pairing = new Pairing(legs);
        pairing.pair(Option::isStruckBelow, Option::makesDebitVertical);
        pairing.pair(Option::expiresBefore, earlier -> !earlier.isBought());
        pairing.leaveAlone();
        return pairing.parts.size() == 1 ? pairing.parts.iterator().next() : Flow.MIXED;
    }

    /** Pairs each leg's contracts with those on the other side of the next legs that it {@code precedes}. */
    private void pair(BiPredicate<Option, Option> precedes, Predicate<Option> makesDebit) {
        for (int i = 0; i < legs.size(); i++) {
            Option first = legs.get(i);
            for (int j = i + 1; j < legs.size(); j++) {
                Option second = legs.get(j);
                int pairs = Math.min(unpaired[i], unpaired[j]);
                if (pairs > 0 && first.isBought() != second.isBought() && precedes.test(first, second)) {
                    unpaired[i] -= pairs;
                    unpaired[j] -= pairs;
                    parts.add(Flow.debitIf(makesDebit.test(first)));
                }
            }
        }
    }

    private void leaveAlone() {
        for (int i = 0; i < legs.size(); i++) {
            if (unpaired[i] > 0) {
                parts.add(Flow.debitIf(legs.get(i).isBought()));
            }
        }
    }
}
