package org.legwork.console;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.legwork.engine.StateReader;
import org.legwork.engine.StateWriter;
import org.legwork.engine.event.TradeView;
import org.legwork.journal.Listener;

/** The numbers of each class's latest trades, so that a quiet class's tape needs no search of the ledger. */
final class Tape implements Listener {
    private static final int KEPT = 32;

    private static final class Ring {
        final long[] ids = new long[KEPT];
        int next;

        void add(long id) {
            ids[next] = id;
            next = (next + 1) % KEPT;
        }

        List<Long> oldestFirst() {
            return LongStream.of(ids).filter(id -> id != 0).sorted().boxed().toList();
        }
    }

    private final Map<String, Ring> byClass = new LinkedHashMap<>();

    /** Oldest first. */
    List<Long> of(String className) {
        return byClass.getOrDefault(className, new Ring()).oldestFirst();
    }

    @Override
    public String name() {
        return "console-tape";
    }

    @Override
    public void trade(TradeView trade) {
        ring(trade.series().optionClass().name()).add(trade.id());
    }

    private Ring ring(String className) {
        return byClass.computeIfAbsent(className, name -> new Ring());
    }

    @Override
    public void save(StateWriter out) {
        out.each(byClass.entrySet(), listed -> {
            out.text(listed.getKey());
            out.each(listed.getValue().oldestFirst(), out::number);
        });
    }

    @Override
    public void restore(StateReader in) {
        in.each(() -> {
            Ring ring = ring(in.text());
            in.each(() -> ring.add(in.number()));
        });
    }
}
