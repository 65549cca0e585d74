package org.legwork.chain;

import java.io.IOException;
import java.time.LocalDate;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.legwork.api.OsiSymbol;
import org.legwork.api.Price;
import org.legwork.api.Right;

/** Makes options of rows. A bad row is skipped and reported; only what is ambiguous stops the file. */
final class OptionReader {
    private static final int MINI_MULTIPLIER = 10;
    private static final Pattern VENDOR_PREFIX = Pattern.compile("^(O:|[.-])");

    private final Row heading;
    private final Numbers numbers;
    private final Dates dates;
    private final Report report;

    OptionReader(Row heading, Numbers numbers, Dates dates, Report report) {
        this.heading = heading;
        this.numbers = numbers;
        this.dates = dates;
        this.report = report;
    }

    List<Option> read(List<Row> rows) throws IOException {
        Map<OsiSymbol, Option> options = new LinkedHashMap<>();
        for (Row row : rows) {
            try {
                Option option = option(row);
                Option earlier = options.putIfAbsent(option.symbol(), option);
                if (earlier != null) {
                    skipRepeat(option, earlier);
                }
            } catch (Unusable e) {
                report.skipOption(row, e.reason(), e.evidence());
            }
        }
        noteBlanks(options.values());
        return List.copyOf(options.values());
    }

    /** The row's OSI symbol, if it has one. */
    static Optional<OsiSymbol> symbolOf(Row row) {
        String text = row.first(Field.SYMBOL, Field.TICKER);
        try {
            return Optional.of(OsiSymbol.parse(VENDOR_PREFIX.matcher(text).replaceFirst("")));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    private Option option(Row row) throws Unusable, IOException {
        Optional<OsiSymbol> stated = symbolOf(row);
        OsiSymbol symbol = stated.isPresent() ? agreed(stated.get(), row) : assembled(row);
        Price bid = numbers.price(row, Field.BID);
        Price ask = numbers.price(row, Field.ASK);
        if (!bid.isWholeCents() || !ask.isWholeCents()) {
            throw new Unusable("the quote is finer than a cent", symbol + " " + bid + " x " + ask);
        }
        if (bid.isAbove(ask) && !ask.equals(Price.ZERO)) {
            throw new Unusable("the quote is crossed", symbol + " " + bid + " x " + ask);
        }
        return new Option(row, symbol, Underlying.of(symbol.root(), row, heading), multiplier(symbol, row), bid, ask);
    }

    /** Where a row gives both a symbol and its parts, a difference means that one of them is wrong. */
    private OsiSymbol agreed(OsiSymbol symbol, Row row) throws Unusable {
        List<LocalDate> expiries = dates.readings(row, Field.EXPIRY);
        // A symbol may carry the day after the last trading day, as those of Saturday expiries did.
        if (!expiries.isEmpty()
                && !expiries.contains(symbol.expiry())
                && !expiries.contains(symbol.expiry().minusDays(1))) {
            throw disagreement(symbol, row, Field.EXPIRY);
        }
        if (Numbers.contradicts(row.get(Field.STRIKE), symbol.strike())) {
            throw disagreement(symbol, row, Field.STRIKE);
        }
        if (right(row).orElse(symbol.right()) != symbol.right()) {
            throw disagreement(symbol, row, Field.RIGHT);
        }
        return symbol;
    }

    private static Unusable disagreement(OsiSymbol symbol, Row row, Field field) {
        return new Unusable(
                "the " + field.label() + " is not the symbol's", symbol + " " + Report.quoted(row.get(field)));
    }

    private OsiSymbol assembled(Row row) throws Unusable, IOException {
        String root = root(row);
        LocalDate expiry = dates.date(row, Field.EXPIRY)
                .orElseThrow(() -> new Unusable(
                        "the expiry is not a date with one reading, such as 2027-01-15",
                        Report.quoted(row.get(Field.EXPIRY))));
        Right right = right(row)
                .orElseThrow(() -> new Unusable("the right is not call or put", Report.quoted(row.get(Field.RIGHT))));
        try {
            return new OsiSymbol(root, expiry, right, numbers.price(row, Field.STRIKE));
        } catch (IllegalArgumentException e) {
            throw new Unusable("the strike is not from 0.001 to 99999.999", Report.quoted(row.get(Field.STRIKE)));
        }
    }

    private String root(Row row) throws Unusable {
        // A row that lacks its own symbol or root cannot borrow the underlying's: SPXW is not SPX.
        String text = Stream.of(Field.ROOT, Field.SYMBOL, Field.TICKER, Field.UNDERLYING)
                .filter(row::mentions)
                .findFirst()
                .map(row::get)
                .orElse(heading.get(Field.UNDERLYING));
        String root = text.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
        if (Underlying.named(text).isEmpty() || !root.matches("[A-Z][A-Z0-9]{0,5}") || !row.has(Field.EXPIRY)) {
            throw new Unusable("expected an OSI symbol, or a root, expiry, strike and right", Report.quoted(text));
        }
        return root;
    }

    private static Optional<Right> right(Row row) {
        return switch (row.get(Field.RIGHT).toLowerCase(Locale.ROOT)) {
            case "c", "call", "calls" -> Optional.of(Right.CALL);
            case "p", "put", "puts" -> Optional.of(Right.PUT);
            default -> Optional.empty();
        };
    }

    private static int multiplier(OsiSymbol symbol, Row row) throws Unusable {
        String text = row.get(Field.MULTIPLIER);
        int multiplier = switch (Field.plain(text)) {
            case "", "regular", "standard" ->
                symbol.root().endsWith("7") ? MINI_MULTIPLIER : Option.STANDARD_MULTIPLIER;
            case "mini" -> MINI_MULTIPLIER;
            default -> Numbers.whole(text).orElse(0);
        };
        if (multiplier <= 0) {
            throw new Unusable("the contract size is not a number, regular or mini", Report.quoted(text));
        }
        return multiplier;
    }

    private void skipRepeat(Option option, Option earlier) throws IOException {
        if (!option.awayLine().equals(earlier.awayLine())) {
            throw report.error(
                    option.row().line(),
                    option.symbol() + " has another quote on line "
                            + earlier.row().line()
                            + ": keep one snapshot in the file, and give each root its own name");
        }
        report.skipOption(option.row(), "it is listed twice", option.symbol().toString());
    }

    private void noteBlanks(Collection<Option> options) {
        List<Option> blank = options.stream()
                .filter(option -> !option.row().has(Field.BID) || !option.row().has(Field.ASK))
                .toList();
        if (!blank.isEmpty()) {
            report.note("took a missing bid or ask as none in " + blank.size() + " of the options (first on line "
                    + blank.get(0).row().line() + ": " + blank.get(0).symbol() + ")");
        }
    }
}
