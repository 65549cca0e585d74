package org.legwork.engine.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.legwork.api.Price;
import org.legwork.api.Side;

class OpeningPriceTest {
    private static final long CENT = Price.UNITS_PER_CENT;
    private static final long MARKET = 1L << 60;

    private record Interest(Side side, long limit, int quantity) {}

    /** The prices tried are whole cents and the orders' own limits, which with a stock leg may lie between cents. */
    @Property(seed = "1", tries = 3000)
    void isTheBestOfAllPricesByRuleO2(@ForAll Random random) {
        long step = random.nextBoolean() ? CENT : CENT / 4;
        List<Interest> orders = Stream.generate(() -> order(random, step))
                .limit(random.nextInt(9))
                .toList();
        long low = random.nextInt(-20, 5) * step;
        long high = random.nextInt(-5, 20) * step;
        long doubledCentre = random.nextInt(-40, 40) * step;
        long tick = step * random.nextInt(1, 4);
        LongPredicate valid = price -> price % tick == 0;
        OpeningPrice opening = new OpeningPrice();
        orders.forEach(order -> opening.add(order.side, order.limit, order.quantity));

        Optional<Long> best = LongStream.iterate(low, price -> price <= high, price -> price + step)
                .filter(price -> price % CENT == 0 || orders.stream().anyMatch(order -> order.limit == price))
                .filter(valid.and(price -> volume(orders, price) > 0))
                .boxed()
                .min(Comparator.<Long>comparingLong(price -> -volume(orders, price))
                        .thenComparingLong(
                                price -> Math.abs(at(orders, Side.BUY, price) - at(orders, Side.SELL, price)))
                        .thenComparingLong(price -> Math.abs(2 * price - doubledCentre))
                        .thenComparingLong(price -> -price));

        assertThat(opening.find(low, high, doubledCentre, valid))
                .isEqualTo(best.map(OptionalLong::of).orElse(OptionalLong.empty()));
    }

    private static Interest order(Random random, long step) {
        Side side = random.nextBoolean() ? Side.BUY : Side.SELL;
        long limit = random.nextInt(8) == 0 ? side.sign() * MARKET : random.nextInt(-15, 15) * step;
        return new Interest(side, limit, random.nextInt(1, 4));
    }

    private static long volume(List<Interest> orders, long price) {
        return Math.min(at(orders, Side.BUY, price), at(orders, Side.SELL, price));
    }

    private static long at(List<Interest> orders, Side side, long price) {
        return orders.stream()
                .filter(order -> order.side == side && side.sign() * (order.limit - price) >= 0)
                .mapToLong(Interest::quantity)
                .sum();
    }
}
