package org.legwork.engine.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;

/** The leg pricer against rules, written out again and tried on every combination of prices. */
class LegSplitterTest {
    private static final int[][] RATIOS = {{1, 1}, {2, 3}, {17, 6}, {1, 2, 3}, {4, 6, 9}, {10, 15, 29}, {199, 200, 67}};

    @Property(seed = "1", tries = 1000)
    void findsPricesExactlyWhereTheyExist(@ForAll Random random, @ForAll boolean onBook) {
        List<LegMarket> legs = markets(random, 2 + random.nextInt(3), 7);
        checkEveryNet(legs, onBook);
    }

    @Property(seed = "2", tries = 200)
    void findsThemForUpToTwelveLegs(@ForAll Random random, @ForAll boolean onBook) {
        checkEveryNet(markets(random, 5 + random.nextInt(8), 2), onBook);
    }

    /** Wider than the window that the search stops at, so this tests the argument for that window. */
    @Property(seed = "3", tries = 60)
    void findsThemInMarketsWiderThanTheRatios(@ForAll Random random, @ForAll boolean onBook) {
        checkEveryNet(markets(random, RATIOS[random.nextInt(3)], 2, 90), onBook);
    }

    /** Each case has some 10^40 combinations, so only a search that is bounded returns at all. */
    @Property(seed = "4", tries = 200)
    void splitsTwelveLegsInMarketsDollarsWide(@ForAll Random random, @ForAll boolean onBook) {
        List<LegMarket> legs = markets(random, 12, 5_000);
        List<Long> chosen = legs.stream()
                .map(leg -> switch (random.nextInt(3)) {
                    case 0 -> leg.low();
                    case 1 -> leg.high();
                    default -> random.nextLong(leg.low(), leg.high() + 1);
                })
                .toList();
        long net = net(legs, chosen);

        List<Long> found = split(new LegSplitter(legs, onBook), net);

        if (found != null || isValid(legs, chosen, onBook)) {
            assertThat(found).isNotNull();
            assertThat(isValid(legs, found, onBook)).isTrue();
            assertThat(net(legs, found)).isEqualTo(net);
        }
    }

    /** A pair on the book may try every one of these nets, so a search of the markets for each would never end. */
    @Test
    void rulesOutNetsInWideMarketsWithTheLargestRatios() {
        List<LegMarket> legs =
                new ArrayList<>(Collections.nCopies(11, new LegMarket(2000, 1, 50_000, 25_000, List.of(7L))));
        legs.add(new LegMarket(-1999, 100, 101, 100, List.of()));
        LegSplitter splitter = new LegSplitter(legs, true);
        long base = 2000L * 275_000;

        assertThat(LongStream.range(0, 2000).filter(offset -> split(splitter, base + offset) != null))
                .containsExactly(100L, 101L);
    }

    @Test
    void rulesThemOutNearEitherEndToo() {
        List<LegMarket> legs =
                new ArrayList<>(Collections.nCopies(6, new LegMarket(2000, 1, 20_001, 10_001, List.of())));
        legs.addAll(Collections.nCopies(6, new LegMarket(1999, 1, 20_001, 10_001, List.of())));
        LegSplitter splitter = new LegSplitter(legs, true);

        // 250 steps make at most 500,000, and 251 at least 501,749.
        assertThat(LongStream.rangeClosed(500_000, 501_749)
                        .filter(steps -> split(splitter, cents(splitter.range().low()) + steps) != null
                                || split(splitter, cents(splitter.range().high()) - steps) != null))
                .containsExactly(500_000L, 501_749L);
    }

    @Test
    void prefersTheMidpoints() {
        LegSplitter spread = new LegSplitter(
                List.of(new LegMarket(1, 200, 210, 205, List.of()), new LegMarket(-1, 100, 110, 105, List.of())), true);

        assertThat(split(spread, 100)).containsExactly(205L, 105L);
        assertThat(split(spread, 104)).containsExactly(207L, 103L);
        assertThat(spread.split(Price.parse("1.005"))).isNull();
        assertThat(spread.range()).hasToString("0.90 to 1.10");
    }

    @Test
    void aCrossedLegLeavesNoPrice() {
        LegSplitter crossed = new LegSplitter(
                List.of(new LegMarket(1, 210, 209, 209, List.of()), new LegMarket(-1, 100, 110, 105, List.of())), true);

        assertThat(crossed.range().isEmpty()).isTrue();
        assertThat(split(crossed, 105)).isNull();
    }

    private static void checkEveryNet(List<LegMarket> legs, boolean onBook) {
        Set<Long> possible = new HashSet<>();
        tryAll(legs, new ArrayList<>(), prices -> {
            if (isValid(legs, prices, onBook)) {
                possible.add(net(legs, prices));
            }
        });
        LegSplitter splitter = new LegSplitter(legs, onBook);
        PriceRange range = splitter.range();
        Set<Long> found = new HashSet<>();
        for (long net = cents(range.low()) - 1; net <= cents(range.high()) + 1; net++) {
            List<Long> prices = split(splitter, net);
            if (prices != null) {
                assertThat(isValid(legs, prices, onBook) && net(legs, prices) == net)
                        .as("%s for %d in %s", prices, net, legs)
                        .isTrue();
                found.add(net);
            }
        }
        assertThat(found).as("the nets that split in %s", legs).isEqualTo(possible);
    }

    private static void tryAll(List<LegMarket> legs, List<Long> prices, Consumer<List<Long>> visitor) {
        if (prices.size() == legs.size()) {
            visitor.accept(prices);
            return;
        }
        LegMarket leg = legs.get(prices.size());
        for (long price = leg.low(); price <= leg.high(); price++) {
            prices.add(price);
            tryAll(legs, prices, visitor);
            prices.remove(prices.size() - 1);
        }
    }

    private static boolean isValid(List<LegMarket> legs, List<Long> prices, boolean onBook) {
        int inside = 0;
        for (int i = 0; i < legs.size(); i++) {
            inside += isInside(legs.get(i), prices.get(i)) ? 1 : 0;
        }
        for (int i = 0; i < legs.size(); i++) {
            LegMarket leg = legs.get(i);
            long price = prices.get(i);
            boolean anotherInside = inside > (isInside(leg, price) ? 1 : 0);
            if (price < leg.low()
                    || price > leg.high()
                    || (leg.customers().contains(price) && !(onBook && anotherInside))) {
                return false;
            }
        }
        return true;
    }

    private static boolean isInside(LegMarket leg, long price) {
        return price > leg.low() && price < leg.high();
    }

    private static List<LegMarket> markets(Random random, int count, int widest) {
        return markets(random, RATIOS[random.nextInt(RATIOS.length)], count, widest);
    }

    /** Customers rest at the ends of a market, and hidden ones anywhere in it. */
    private static List<LegMarket> markets(Random random, int[] ratios, int count, int widest) {
        int oneIn = random.nextBoolean() ? 2 : 4 * count;
        List<LegMarket> legs = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            long low = random.nextLong(1, 500);
            long high = low + random.nextInt(widest + 1);
            List<Long> customers = Stream.of(low, high, random.nextLong(low, high + 1), random.nextLong(low, high + 1))
                    .filter(price -> random.nextInt(oneIn) == 0)
                    .toList();
            int ratio = ratios[i % ratios.length] * (random.nextBoolean() ? 1 : -1);
            legs.add(new LegMarket(ratio, low, high, random.nextLong(low - 3, high + 4), customers));
        }
        return legs;
    }

    private static long net(List<LegMarket> legs, List<Long> prices) {
        long net = 0;
        for (int i = 0; i < legs.size(); i++) {
            net += legs.get(i).ratio() * prices.get(i);
        }
        return net;
    }

    private static @Nullable List<Long> split(LegSplitter splitter, long net) {
        List<Price> prices = splitter.split(Price.ofCents(net));
        return prices == null
                ? null
                : prices.stream().map(LegSplitterTest::cents).toList();
    }

    private static long cents(Price price) {
        return price.units() / Price.UNITS_PER_CENT;
    }
}
