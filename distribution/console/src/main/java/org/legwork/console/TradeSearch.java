package org.legwork.console;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.Inspector;
import org.legwork.engine.command.Numbering;
import org.legwork.engine.event.TradeRecord;

/** Looks back through every partition's trades, a page at a time. */
final class TradeSearch {
    private static final int MOST_FOUND = 50;
    private static final int MOST_SEARCHED = 5_000;
    private static final Comparator<TradeRecord> NEWEST_FIRST = Comparator.comparing(TradeRecord::time)
            .thenComparing(TradeRecord::id)
            .reversed();

    /** With any {@code next}, older trades are yet to be searched: in each partition, those before its one of these. */
    record Page(List<TradeRecord> trades, List<Long> next) {}

    private final Desks desks;

    /** For each partition, the newest trade that is still to be looked at, or its base. */
    private final long[] tops;

    /** {@code before} is the last page's {@code next}. Nothing is left in a partition that it does not name. */
    TradeSearch(Desks desks, @Nullable List<Long> before) {
        this.desks = desks;
        this.tops = desks.all().stream().mapToLong(desk -> top(desk, before)).toArray();
    }

    private long top(Desk desk, @Nullable List<Long> before) {
        long last = desk.ask(Inspector::lastTradeId);
        return before == null
                ? last
                : before.stream()
                        .filter(id -> desks.ofTrade(id) == desk)
                        .map(id -> Math.min(id - 1, last))
                        .findFirst()
                        .orElse(base(desk));
    }

    private static long base(Desk desk) {
        return Numbering.TRADES.base(desk.partition);
    }

    /** Among trades that were found some other way. */
    Page among(List<TradeRecord> trades, Predicate<TradeRecord> wanted) {
        List<TradeRecord> found = trades.stream()
                .filter(wanted.and(trade -> trade.id() <= tops[desks.ofTrade(trade.id()).partition]))
                .toList();
        desks.all().forEach(desk -> tops[desk.partition] = base(desk));
        return page(found);
    }

    Page scan(Predicate<TradeRecord> wanted) {
        return page(desks.all().stream()
                .flatMap(desk -> scan(desk, wanted).stream())
                .toList());
    }

    private List<TradeRecord> scan(Desk desk, Predicate<TradeRecord> wanted) {
        long floor = Math.max(base(desk), tops[desk.partition] - MOST_SEARCHED);
        List<TradeRecord> found = new ArrayList<>();
        while (tops[desk.partition] > floor && found.size() < MOST_FOUND) {
            long to = tops[desk.partition];
            long from = Math.max(floor, to - Desk.SLICE);
            desk
                    .ask(state -> LongStream.rangeClosed(from + 1, to)
                            .mapToObj(id -> requireNonNull(state.ledger().trade(id)))
                            .toList())
                    .stream()
                    .filter(wanted)
                    .forEach(found::add);
            tops[desk.partition] = from;
        }
        return found;
    }

    /** What does not fit is left for the next page to find again. */
    private Page page(List<TradeRecord> found) {
        List<TradeRecord> sorted = found.stream().sorted(NEWEST_FIRST).toList();
        sorted.stream().skip(MOST_FOUND).forEach(trade -> {
            int partition = desks.ofTrade(trade.id()).partition;
            tops[partition] = Math.max(tops[partition], trade.id());
        });
        return new Page(
                sorted.stream().limit(MOST_FOUND).toList(),
                desks.all().stream()
                        .filter(desk -> tops[desk.partition] > base(desk))
                        .map(desk -> tops[desk.partition] + 1)
                        .toList());
    }
}
