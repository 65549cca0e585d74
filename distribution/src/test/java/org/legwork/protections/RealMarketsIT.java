package org.legwork.protections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.legwork.api.Price;
import org.legwork.cli.Shipped;
import org.legwork.scenario.Line;

/**
 * Every control at once on real option chains. A spread at its own midpoint passes unless its quotes break a bound;
 * those are listed in {@code target/real-markets}. With its sign flipped or its price times ten it is caught exactly
 * where the rules say.
 */
class RealMarketsIT {
    private static final List<Integer> MULTIPLES = List.of(1, -1, 10);

    /** The index's chain is the size of the others together, so only every fifth of its spreads is tried. */
    @ParameterizedTest
    @CsvSource({
        "cboe2023_spy_quotedata.csv, 1",
        "cboe2025_aapl_delayed_quotes.json, 1",
        "cboe2020_spx_quotedata.dat, 5",
        "yfinance2026_aapl.csv, 1"
    })
    void rejectsWhatTheRulesSayAndNothingElse(String name, int stride) throws IOException {
        String path = "../shared/data/" + name;
        Path file = Shipped.ROOT.resolve(path);
        assumeTrue(Files.exists(file), "skipped: no real data at " + file);
        RealChain chain = new RealChain(file);
        List<QuotedSpread> spreads = IntStream.iterate(
                        0, i -> i < chain.spreads().size(), i -> i + stride)
                .mapToObj(chain.spreads()::get)
                .toList();

        List<Optional<String>> rejections = new ArrayList<>();
        Shipped.play(setUp(path, chain.underlying()) + orders(spreads), (step, events) -> {
            if (step.text().startsWith("order ")) {
                rejections.add(rejection(events));
            } else {
                assertThat(events).as(step.text()).isEmpty();
            }
        });

        assertThat(rejections).hasSize(spreads.size() * MULTIPLES.size());
        Iterator<Optional<String>> actual = rejections.iterator();
        Map<Integer, Integer> rejected = new TreeMap<>();
        for (QuotedSpread spread : spreads) {
            for (int multiple : MULTIPLES) {
                Price price = spread.midpoint().times(multiple);
                Optional<String> control = spread.stoppedBy(price);
                assertThat(actual.next()).as(() -> spread + ", at " + price).isEqualTo(control);
                rejected.merge(multiple, control.isPresent() ? 1 : 0, Integer::sum);
            }
        }
        assertThat(rejected.get(-1)).isGreaterThan(rejected.get(1));
        assertThat(rejected.get(10)).isGreaterThan(rejected.get(1));
        System.out.printf(
                "%s: of %d spreads, rejected %d at the midpoint (see %s), %d flipped and %d times ten%n",
                name,
                spreads.size(),
                rejected.get(1),
                listBrokenBounds(name, spreads),
                rejected.get(-1),
                rejected.get(10));
    }

    private static String setUp(String path, String underlying) {
        Stream<String> buffered = Stream.of(
                        "buy-write-married-put", "debit-credit", "drill-through", "fat-finger", "max-value")
                .map(control -> control + " buffer=" + QuotedSpread.BUFFER);
        return Stream.concat(Stream.of("stock-option", "buy-strategy", "max-size"), buffered)
                .map(feature -> "enable " + feature + " class=" + underlying + "\n")
                .collect(Collectors.joining("", "chain " + path + "\n", ""));
    }

    /** Immediate or cancel, so that no order changes the market for the next. */
    private static String orders(List<QuotedSpread> spreads) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < spreads.size(); i++) {
            QuotedSpread spread = spreads.get(i);
            text.append("strategy S" + i + " " + spread.legs() + "\n");
            for (int multiple : MULTIPLES) {
                text.append("order x buy 1 S" + i + " " + spread.midpoint().times(multiple) + " tif=ioc\n");
            }
        }
        return text.toString();
    }

    private static Optional<String> rejection(List<Line> events) {
        Line first = events.get(0);
        return first.verb().equals("accepted")
                ? Optional.empty()
                : Optional.of(first.pairs().get("reason"));
    }

    private static Path listBrokenBounds(String name, List<QuotedSpread> spreads) throws IOException {
        Path list = Files.createDirectories(Shipped.HOME.resolveSibling("real-markets"))
                .resolve(name + ".txt");
        return Files.write(
                list,
                spreads.stream()
                        .flatMap(spread -> spread.stoppedBy(spread.midpoint()).stream()
                                .map(control -> control + ": " + spread + ", midpoint " + spread.midpoint()
                                        + (spread.isWhollyOutOfBounds() ? ", both sides out of bounds" : "")))
                        .toList());
    }
}
