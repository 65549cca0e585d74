package org.legwork.engine.pricing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.api.LegPricer;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;

/** Splits a net price into leg prices (rulebook ). Where valid prices exist, it finds them. */
public final class LegSplitter implements LegPricer {
    private final List<LegMarket> legs;
    private final boolean mayJoinCustomers;
    private final LegBox clearOfCustomers;
    private @Nullable List<LegBox> besideCustomers;

    /** With {@code mayJoinCustomers}, a leg may trade at a Customer's price if another is inside its own market. */
    public LegSplitter(List<LegMarket> legs, boolean mayJoinCustomers) {
        this.legs = legs;
        this.mayJoinCustomers = mayJoinCustomers;
        this.clearOfCustomers = new LegBox(legs);
    }

    @Override
    public PriceRange range() {
        long low = 0;
        long high = 0;
        for (LegMarket leg : legs) {
            if (leg.low() > leg.high()) {
                return new PriceRange(Price.CENT, Price.ZERO);
            }
            low += leg.ratio() * (leg.ratio() > 0 ? leg.low() : leg.high());
            high += leg.ratio() * (leg.ratio() > 0 ? leg.high() : leg.low());
        }
        return new PriceRange(Price.ofCents(low), Price.ofCents(high));
    }

    @Override
    public @Nullable List<Price> split(Price net) {
        if (!net.isWholeCents()) {
            return null;
        }
        long cents = net.units() / Price.UNITS_PER_CENT;
        List<Price> prices = clearOfCustomers.solve(cents);
        if (prices != null || !mayJoinCustomers) {
            return prices;
        }
        for (LegBox box : besideCustomers()) {
            prices = box.solve(cents);
            if (prices != null) {
                return prices;
            }
        }
        return null;
    }

    /**
     * Every way to have a leg at a Customer's price. Either some leg is inside its market and clear of Customers, or
     * two are inside at the prices of hidden Customers, and each is the other's improvement.
     */
    private List<LegBox> besideCustomers() {
        if (besideCustomers == null) {
            besideCustomers = new ArrayList<>();
            boolean anyCustomer = legs.stream().anyMatch(leg -> !leg.customers().isEmpty());
            for (int i = 0; anyCustomer && i < legs.size(); i++) {
                List<LegMarket> box = new ArrayList<>(legs);
                box.replaceAll(LegMarket::ignoringCustomers);
                box.set(i, legs.get(i).inside());
                besideCustomers.add(new LegBox(box));
                for (int j = 0; j < i; j++) {
                    if (legs.get(i).hasCustomerInside() && legs.get(j).hasCustomerInside()) {
                        List<LegMarket> pair = new ArrayList<>(box);
                        pair.set(i, box.get(i).ignoringCustomers());
                        pair.set(j, box.get(j).inside());
                        besideCustomers.add(new LegBox(pair));
                    }
                }
            }
        }
        return besideCustomers;
    }
}
