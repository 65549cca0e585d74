package org.legwork.benchmarks.complex;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.legwork.api.Right;
import org.legwork.benchmarks.Run;
import org.legwork.benchmarks.complex.QuotedChain.Quote;
import org.legwork.engine.command.NamedLeg;

/** Makes up strategies of the usual shapes, on the strikes near the money where real ones gather. */
final class Spreads {
    private static final double NEAR_THE_MONEY = 0.15;
    private static final int WIDEST_GAP = 8;
    private static final int TRIES_A_STRATEGY = 100;

    /** A strategy, with the lowest bid and the highest offer that its synthetic market can wander to. */
    record Spread(List<NamedLeg> legs, long bid, long ask) {}

    private record Ladder(LocalDate expiry, Right right) {}

    private final QuotedChain chain;
    private final List<Quote> near;
    private final Map<Ladder, List<Quote>> ladders;
    private final SplittableRandom random = new SplittableRandom(4);

    Spreads(QuotedChain chain) {
        this.chain = chain;
        near = chain.twoSided().stream()
                .filter(quote -> Math.abs(quote.symbol().strike().units() - chain.stockBid())
                        < NEAR_THE_MONEY * chain.stockBid())
                .sorted(Comparator.comparing(quote -> quote.symbol().strike()))
                .toList();
        ladders = near.stream()
                .collect(Collectors.groupingBy(quote ->
                        new Ladder(quote.symbol().expiry(), quote.symbol().right())));
    }

    /** So many different strategies: 40% verticals, 20% butterflies, 20% condors and 20% collars with stock. */
    List<Spread> make(int count) {
        Set<Spread> spreads = new LinkedHashSet<>();
        for (long tries = 0; spreads.size() < count; tries++) {
            Run.check(
                    !near.isEmpty() && tries < (long) TRIES_A_STRATEGY * count,
                    "the chain is too small for so many strategies");
            Quote first = near.get(random.nextInt(near.size()));
            Optional<Spread> spread = switch (spreads.size() % 5) {
                case 0, 1 -> onOneLadder(first, 1, -1);
                case 2 -> onOneLadder(first, 1, -2, 1);
                case 3 -> onOneLadder(first, 1, -1, -1, 1);
                default -> collar(first);
            };
            spread.ifPresent(spreads::add);
        }
        return List.copyOf(spreads);
    }

    private Optional<Spread> onOneLadder(Quote first, int... ratios) {
        List<Quote> ladder = ladder(first, first.symbol().right());
        int start = ladder.indexOf(first);
        int gap = random.nextInt(1, WIDEST_GAP + 1);
        if (start + gap * (ratios.length - 1) >= ladder.size()) {
            return Optional.empty();
        }
        List<Quote> legs = IntStream.range(0, ratios.length)
                .mapToObj(leg -> ladder.get(start + gap * leg))
                .toList();
        return Optional.of(spread(legs, ratios, false));
    }

    private Optional<Spread> collar(Quote put) {
        List<Quote> calls = ladder(put, Right.CALL).stream()
                .filter(call -> call.symbol().strike().isAbove(put.symbol().strike()))
                .toList();
        if (put.symbol().right() != Right.PUT || calls.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(spread(List.of(put, calls.get(random.nextInt(calls.size()))), new int[] {1, -1}, true));
    }

    private List<Quote> ladder(Quote ofExpiry, Right right) {
        return ladders.getOrDefault(new Ladder(ofExpiry.symbol().expiry(), right), List.of());
    }

    private Spread spread(List<Quote> options, int[] ratios, boolean withStock) {
        List<NamedLeg> legs = new ArrayList<>();
        long bid = withStock ? chain.stockBid() - Updates.STOCK_SWAY : 0;
        long ask = withStock ? chain.stockAsk() + Updates.STOCK_SWAY : 0;
        for (int i = 0; i < ratios.length; i++) {
            Quote option = options.get(i);
            legs.add(new NamedLeg(ratios[i], option.name()));
            long low = option.bid() - Updates.OPTION_SWAY;
            long high = option.ask() + Updates.OPTION_SWAY;
            bid += ratios[i] * (ratios[i] > 0 ? low : high);
            ask += ratios[i] * (ratios[i] > 0 ? high : low);
        }
        if (withStock) {
            legs.add(new NamedLeg(100, chain.className()));
        }
        return new Spread(legs, bid, ask);
    }
}
