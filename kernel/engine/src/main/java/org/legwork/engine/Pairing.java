package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.api.LegPricer;
import org.legwork.api.Match;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Proposal;
import org.legwork.api.Side;
import org.legwork.engine.command.Limit;
import org.legwork.engine.pricing.NearestPrice;

/** Finds the prices at which two complex orders may trade (X-3, X-4, S-3). Any of this may throw a {@link Fault}. */
final class Pairing {
    /** A resting order, what the incoming order would pay it, and the legs' prices. */
    record Pair(ComplexOrder resting, long debit, Proposal prices) {
        /** A response is hidden, so it ranks where it trades. */
        private long rank() {
            return resting.isResponse() ? debit : -resting.shownDebit;
        }
    }

    private static final Comparator<Pair> BEST_FIRST = Comparator.comparingLong(Pair::debit)
            .thenComparingLong(Pair::rank)
            .thenComparing(Pair::resting, Orders.BY_TIME);

    private final Kernel kernel;

    Pairing(Kernel kernel) {
        this.kernel = kernel;
    }

    /**
     * The resting orders and responses that an incoming order could trade with at up to {@code reach}, best first.
     *
     * <p>An order behind one that trades at its own displayed price cannot trade at a better one. So the book is read
     * only until such orders make up {@code enough}.
     */
    List<Pair> pairs(ComplexOrder incoming, Collection<ComplexOrder> responses, long reach, long enough) {
        List<Pair> pairs = new ArrayList<>();
        long[] found = {0};
        incoming.farSide().visitReaching(-reach, resting -> {
            Pair pair = nearest(incoming, resting, reach);
            if (pair != null) {
                pairs.add(pair);
                found[0] +=
                        pair.debit == -resting.shownDebit && !incoming.mayNotTradeWith(resting) ? resting.leaves : 0;
            }
            return found[0] < enough;
        });
        for (ComplexOrder response : responses) {
            Pair pair = nearest(incoming, response, reach);
            if (pair != null) {
                pairs.add(pair);
            }
        }
        pairs.sort(BEST_FIRST);
        return pairs;
    }

    /** the valid price nearest the resting order's own, if the incoming order would pay up to {@code reach}. */
    @Nullable
    Pair nearest(ComplexOrder incoming, ComplexOrder resting, long reach) {
        if (reach + resting.maxDebit < 0) {
            return null;
        }
        Search search = new Search(incoming, resting);
        long own = -(resting.isResponse() ? resting.maxDebit : resting.shownDebit);
        long low = Math.max(-resting.maxDebit, search.low);
        long high = Math.min(incoming.maxDebit, search.high);
        NearestPrice.find(low, high, 2 * own, search::ends, own, -resting.maxDebit, incoming.maxDebit);
        return search.found != null && search.found.debit <= reach ? search.found : null;
    }

    /** The pair at exactly this debit, or null if it has no valid prices. */
    @Nullable
    Pair at(ComplexOrder incoming, ComplexOrder resting, long debit) {
        Search search = new Search(incoming, resting);
        return debit >= search.low && debit <= search.high && search.ends(debit) ? search.found : null;
    }

    /** Trades a pair, unless a control stops either market order at this price. */
    void trade(ComplexOrder incoming, Pair pair, int units) {
        boolean cleared = incoming.terms.allOrNone;
        if (kernel.controls.mayProceed(incoming, pair.debit, cleared)
                && kernel.controls.mayProceed(pair.resting, -pair.debit, cleared)) {
            ProposedMatch match = new ProposedMatch(incoming, List.of(pair.resting), units, pair.debit, List.of());
            kernel.executions.execute(match, pair.prices);
        }
    }

    /** Tries debits for one pair, between the least and the most that its legs could add up to. */
    private final class Search {
        private final ComplexOrder incoming;
        private final ComplexOrder resting;
        private final LegPricer pricer;
        private List<Match.StockLimit> stockLimits = List.of();
        private long low = Debit.MARKET;
        private long high = -Debit.MARKET;
        private int tried;
        private @Nullable Pair found;

        Search(ComplexOrder incoming, ComplexOrder resting) {
            this.incoming = incoming;
            this.resting = resting;
            WrittenStrategy strategy = incoming.strategy;
            pricer = strategy.legPricer(LegPricer.Rule.BOOK);
            PriceRange options = pricer.range();
            PriceRange stock = PriceRange.ANY;
            if (strategy.shares() != 0) {
                if (!strategy.listedClass.stock.isQuoted() || kernel.packages.checkSend(strategy.broker) != null) {
                    return;
                }
                stockLimits = kernel.controls.stockLimits(List.of(incoming, resting));
                stock = Controls.allowedByAll(stockLimits);
            }
            if (!options.isEmpty() && !stock.isEmpty()) {
                high = most(incoming.side, options, stock);
                low = -most(incoming.side.opposite(), options, stock);
            }
        }

        private long most(Side side, PriceRange options, PriceRange stock) {
            return incoming.strategy.plusStock(
                    dearest(side, options), dearest(incoming.strategy.stockSide(side), stock));
        }

        private static long dearest(Side side, PriceRange range) {
            return side == Side.BUY ? range.high().units() : -range.low().units();
        }

        /** Whether the search is over: this debit has valid prices, or too many have been tried. */
        boolean ends(long debit) {
            if (incoming.strategy.shares() == 0) {
                List<Price> legPrices = pricer.split(Debit.price(incoming.side, debit));
                found = legPrices == null ? null : new Pair(resting, debit, Proposal.trade(legPrices));
                return found != null;
            }
            int units = Math.min(incoming.leaves, resting.leaves);
            Proposal proposal = new ProposedMatch(incoming, List.of(resting), units, debit, stockLimits)
                    .priceBy(requireNonNull(kernel.enablements.typeOf(incoming)));
            found = proposal.refusal() == null ? new Pair(resting, debit, proposal) : null;
            return found != null || ++tried == Limit.MAX_PRICES_TRIED;
        }
    }
}
