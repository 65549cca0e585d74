package org.legwork.engine.pricing;

import java.util.List;

/**
 * Where one leg may trade, in cents.
 *
 * @param ratio contracts in a unit, negative if sold
 * @param preferred the price to stay near
 * @param customers the prices from {@code low} to {@code high} at which a Customer rests
 */
public record LegMarket(int ratio, long low, long high, long preferred, List<Long> customers) {
    /** With no Customer's price barred. */
    LegMarket ignoringCustomers() {
        return new LegMarket(ratio, low, high, preferred, List.of());
    }

    /** Strictly inside. */
    LegMarket inside() {
        return new LegMarket(ratio, low + 1, high - 1, preferred, customers);
    }

    boolean hasCustomerInside() {
        return customers.stream().anyMatch(price -> price > low && price < high);
    }
}
