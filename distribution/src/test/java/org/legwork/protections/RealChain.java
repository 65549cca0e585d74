package org.legwork.protections;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.legwork.api.OsiSymbol;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Right;
import org.legwork.chain.Chain;
import org.legwork.protections.QuotedSpread.Shape;
import org.legwork.scenario.Line;

/** A vendor's chain, and every spread that its neighbouring strikes and expiries form. */
final class RealChain {
    private final Map<OsiSymbol, PriceRange> quotes = new LinkedHashMap<>();
    private final List<QuotedSpread> spreads = new ArrayList<>();
    private String underlying = "";
    private boolean index;
    private PriceRange stock;

    RealChain(Path file) throws IOException {
        Chain.lines(file, note -> {}).stream().map(Line::parse).forEach(this::read);
        ladders(
                        option -> List.of(option.root(), option.expiry(), option.right()),
                        Comparator.comparing(OsiSymbol::strike))
                .forEach(this::acrossStrikes);
        ladders(
                        option -> List.of(option.root(), option.strike(), option.right()),
                        Comparator.comparing(OsiSymbol::expiry))
                .forEach(this::acrossExpiries);
        if (!index) {
            quotes.keySet().forEach(this::withStock);
        }
    }

    String underlying() {
        return underlying;
    }

    List<QuotedSpread> spreads() {
        return spreads;
    }

    private void read(Line line) {
        if (line.verb().equals("class")) {
            underlying = line.arguments().get(0);
            index = "index".equals(line.pairs().get("kind"));
        } else if (line.verb().equals("stock")) {
            stock = quote(line);
        } else if (line.verb().equals("away") && quote(line).high().isAbove(Price.ZERO)) {
            quotes.put(OsiSymbol.parse(line.arguments().get(0)), quote(line));
        }
    }

    /** No bid counts as a cent. An option with no offer has no midpoint, and is left out. */
    private static PriceRange quote(Line line) {
        return new PriceRange(
                Price.parse(line.arguments().get(1)).max(Price.CENT),
                Price.parse(line.arguments().get(2)));
    }

    private Collection<List<OsiSymbol>> ladders(Function<OsiSymbol, List<?>> shared, Comparator<OsiSymbol> rungs) {
        return quotes.keySet().stream()
                .sorted(rungs)
                .collect(Collectors.groupingBy(shared, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private void acrossStrikes(List<OsiSymbol> ladder) {
        for (int i = 1; i < ladder.size(); i++) {
            OsiSymbol low = ladder.get(i - 1);
            OsiSymbol high = ladder.get(i);
            Price gap = high.strike().minus(low.strike());
            int lowRatio = low.right() == Right.CALL ? 1 : -1;
            add(Shape.VERTICAL, gap, leg(lowRatio, low), leg(-lowRatio, high));
            if (i + 1 < ladder.size()
                    && ladder.get(i + 1).strike().equals(high.strike().plus(gap))) {
                add(Shape.BUTTERFLY, gap, leg(1, low), leg(-2, high), leg(1, ladder.get(i + 1)));
            }
            if (low.right() == Right.CALL && quotes.containsKey(put(low)) && quotes.containsKey(put(high))) {
                add(Shape.BOX, gap, leg(1, low), leg(-1, high), leg(-1, put(low)), leg(1, put(high)));
            }
        }
    }

    private void acrossExpiries(List<OsiSymbol> ladder) {
        for (int i = 1; i < ladder.size(); i++) {
            add(Shape.CALENDAR, ladder.get(i).strike(), leg(-1, ladder.get(i - 1)), leg(1, ladder.get(i)));
        }
    }

    private void withStock(OsiSymbol option) {
        QuotedLeg shares = new QuotedLeg("+100:" + underlying, stock.low(), stock.high());
        if (option.right() == Right.CALL) {
            add(Shape.BUY_WRITE, option.strike(), leg(-1, option), shares);
        } else {
            add(Shape.MARRIED_PUT, option.strike(), leg(1, option), shares);
        }
    }

    private void add(Shape shape, Price strikes, QuotedLeg... legs) {
        String text = Stream.of(legs).map(QuotedLeg::text).collect(Collectors.joining(" "));
        Price bid = Stream.of(legs).map(QuotedLeg::bid).reduce(Price.ZERO, Price::plus);
        Price offer = Stream.of(legs).map(QuotedLeg::offer).reduce(Price.ZERO, Price::plus);
        spreads.add(new QuotedSpread(shape, text, new PriceRange(bid, offer), strikes));
    }

    private QuotedLeg leg(int ratio, OsiSymbol option) {
        Price bid = quotes.get(option).low().times(ratio);
        Price offer = quotes.get(option).high().times(ratio);
        return new QuotedLeg((ratio > 0 ? "+" : "") + ratio + ":" + option, bid.min(offer), bid.max(offer));
    }

    private static OsiSymbol put(OsiSymbol call) {
        return new OsiSymbol(call.root(), call.expiry(), Right.PUT, call.strike());
    }

    private record QuotedLeg(String text, Price bid, Price offer) {}
}
