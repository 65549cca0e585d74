package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Side;
import org.legwork.api.TimeInForce;
import org.legwork.engine.command.Terms;
import org.legwork.engine.event.Why;

/** Halts, openings and the close (O-1, G-4). */
final class Sessions {
    private final Kernel kernel;
    private final Opening opening;

    Sessions(Kernel kernel) {
        this.kernel = kernel;
        this.opening = new Opening(kernel);
    }

    void halt(ListedClass listedClass) {
        listedClass.open = false;
        listedClass.strategiesOpen = false;
        kernel.clock.stop(listedClass.strategiesOpening);
        kernel.auctions.haltAll(listedClass);
    }

    void open(ListedClass listedClass) {
        if (listedClass.open) {
            return;
        }
        listedClass.open = true;
        Map<Integer, List<SimpleOrder>> queued = queued(listedClass, SimpleOrder.class, order -> order.series.number);
        for (ListedSeries series : listedClass.series) {
            List<SimpleOrder> orders = new ArrayList<>(queued.getOrDefault(series.number, List.of()));
            orders.addAll(series.book(Side.BUY).orders());
            orders.addAll(series.book(Side.SELL).orders());
            opening.open(series, orders);
        }
        long delay = listedClass.settings.openDelayMillis;
        if (delay == 0) {
            openStrategies(listedClass);
        } else {
            listedClass.strategiesOpening =
                    kernel.clock.startAt(kernel.clock.now + delay, new Timer.OpenStrategies(listedClass));
        }
    }

    void openStrategies(ListedClass listedClass) {
        listedClass.strategiesOpen = true;
        Map<String, List<ComplexOrder>> queued = queued(listedClass, ComplexOrder.class, order -> order.strategy.key);
        for (ComplexBook book : listedClass.complexBooks.all()) {
            List<ComplexOrder> orders = new ArrayList<>(queued.getOrDefault(book.strategy.key, List.of()));
            orders.addAll(book.side(Side.BUY).orders);
            orders.addAll(book.side(Side.SELL).orders);
            opening.open(book, orders);
        }
    }

    private static <K, O extends LiveOrder> Map<K, List<O>> queued(
            ListedClass listedClass, Class<O> kind, Function<O, K> key) {
        return listedClass.queue.stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .collect(Collectors.groupingBy(key));
    }

    void close() {
        Collection<ListedClass> classes = kernel.listings.classes.values();
        classes.forEach(this::halt);
        for (LiveOrder order : kernel.orders.matching(order -> order.leaves > 0 && expiry(order) != null)) {
            kernel.orders.cancel(
                    order, Why.of("expired", expiry(order) + " on " + LocalDate.ofEpochDay(kernel.clock.today)));
        }
        for (ListedClass listedClass : classes) {
            listedClass.complexBooks.forgetUnused();
            for (Enablement feature : listedClass.features.values()) {
                feature.tell(null, () -> feature.decider().onClose(feature));
            }
        }
    }

    /** Why an order does not outlast today, or null if it does. */
    private @Nullable String expiry(LiveOrder order) {
        Terms terms = order.terms;
        if (order.tradable().expiryDay() <= kernel.clock.today) {
            return "its series had expired at the close";
        }
        boolean stays = terms.timeInForce == TimeInForce.GTC
                || (terms.timeInForce == TimeInForce.GTD
                        && requireNonNull(terms.expires).toEpochDay() > kernel.clock.today);
        return stays ? null : "its time in force ended at the close";
    }
}
