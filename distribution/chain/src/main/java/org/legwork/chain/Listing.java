package org.legwork.chain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.legwork.api.Price;

/**
 * One class of a chain.
 *
 * @param stockRows the rows that may give the underlying's price, the most recent first
 */
record Listing(String name, List<Option> options, List<Row> stockRows) {
    private static final Price TICK_BREAK = Price.ofCents(300);

    static List<Listing> of(Row heading, List<Option> options) {
        Map<String, List<Option>> classes = new LinkedHashMap<>();
        for (Option option : options) {
            classes.computeIfAbsent(option.underlying().name(), unused -> new ArrayList<>())
                    .add(option);
        }
        String headed = Underlying.named(heading.get(Field.UNDERLYING))
                .map(Underlying::name)
                .orElse("");
        List<Listing> listings = new ArrayList<>();
        classes.forEach((name, own) -> {
            List<Row> rows = new ArrayList<>(own.stream().map(Option::row).toList());
            if (classes.size() == 1 || name.equals(headed)) {
                rows.add(heading);
            }
            Collections.reverse(rows);
            listings.add(new Listing(name, own, rows));
        });
        return listings;
    }

    String classLine() {
        String tick = fits(5, 10) ? "standard" : fits(1, 5) ? "penny" : "all-penny";
        boolean index = options.stream().anyMatch(option -> option.underlying().index());
        return "class " + name + " tick=" + tick + (index ? " kind=index" : "");
    }

    Optional<String> stockLine(Numbers numbers, Report report) throws IOException {
        for (Row row : stockRows) {
            Price bid = price(row, Field.STOCK_BID, numbers);
            Price ask = price(row, Field.STOCK_ASK, numbers);
            if (bid.isAbove(Price.ZERO) && !bid.isAbove(ask)) {
                return Optional.of("stock " + name + " " + bid + " " + ask);
            }
        }
        for (Row row : stockRows) {
            Price last = price(row, row.has(Field.STOCK_LAST) ? Field.STOCK_LAST : Field.UNDERLYING, numbers);
            if (last.isAbove(Price.ZERO)) {
                report.note("took the last price of " + name + ", " + last
                        + ", as its bid and ask: it has no usable quote");
                return Optional.of("stock " + name + " " + last + " " + last);
            }
        }
        report.note("found no price for " + name + " itself: add a line `stock " + name + " BID ASK`");
        return Optional.empty();
    }

    private static Price price(Row row, Field field, Numbers numbers) throws IOException {
        try {
            return numbers.price(row, field);
        } catch (Unusable e) {
            return Price.ZERO; // Another row may have it, and a note says so if none does.
        }
    }

    private boolean fits(int centsBelowBreak, int centsFromBreak) {
        return options.stream()
                .flatMap(option -> Stream.of(option.bid(), option.ask()))
                .allMatch(price -> {
                    Price tick = Price.ofCents(price.isBelow(TICK_BREAK) ? centsBelowBreak : centsFromBreak);
                    return price.floor(tick).equals(price);
                });
    }
}
