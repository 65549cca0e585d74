package org.legwork.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.legwork.api.OsiSymbol;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.Right;
import org.legwork.chain.Chain;
import org.legwork.scenario.Line;

/** A real option chain from the shared data, for tests that make up orders in it. */
final class RealChain {
    /** An option and its away market. No bid counts as a cent. */
    record Quote(OsiSymbol symbol, PriceRange market) {}

    final String underlying;
    final boolean isIndex;
    final PriceRange stock;

    private final Path file;
    /** The offered options of each root, expiry and right, by strike. */
    private final Map<String, List<Quote>> strips = new TreeMap<>();

    private final List<Quote> calls = new ArrayList<>();

    /** Skips the test where the data is absent. */
    RealChain(String name) throws IOException {
        file = Shipped.ROOT.resolve("../shared/data").resolve(name);
        assumeTrue(Files.exists(file), () -> "skipped: there is no real data at " + file);
        Map<String, List<Line>> lines =
                Chain.lines(file, note -> {}).stream().map(Line::parse).collect(Collectors.groupingBy(Line::verb));
        Line listing = lines.get("class").get(0);
        underlying = listing.arguments().get(0);
        isIndex = "index".equals(listing.pairs().get("kind"));
        stock = market(lines.get("stock").get(0));
        lines.get("away").stream()
                .map(away -> new Quote(OsiSymbol.parse(away.arguments().get(0)), market(away)))
                .filter(quote -> !quote.market().isEmpty())
                .sorted(Comparator.comparing(quote -> quote.symbol().strike()))
                .forEach(this::add);
    }

    /** The scenario line that loads it. */
    String line() {
        return Line.of("chain", file).toString();
    }

    /** The calls, or the puts, of one root and expiry, by strike. */
    List<Quote> strip(OsiSymbol like, Right right) {
        return strips.getOrDefault(key(like, right), List.of());
    }

    /** Any call. */
    Quote anyCall(SplittableRandom random) {
        return calls.get(random.nextInt(calls.size()));
    }

    private void add(Quote quote) {
        strips.computeIfAbsent(key(quote.symbol(), quote.symbol().right()), key -> new ArrayList<>())
                .add(quote);
        if (quote.symbol().right() == Right.CALL) {
            calls.add(quote);
        }
    }

    private static String key(OsiSymbol symbol, Right right) {
        return symbol.root() + symbol.expiry() + right;
    }

    private static PriceRange market(Line line) {
        return new PriceRange(
                Price.parse(line.arguments().get(1)).max(Price.CENT),
                Price.parse(line.arguments().get(2)));
    }
}
