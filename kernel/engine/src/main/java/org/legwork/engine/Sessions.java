package org.legwork.engine;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.legwork.api.Side;
import org.legwork.api.TimeInForce;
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
            opening.open(series, withoutLapsed(orders));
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
            opening.open(book, withoutLapsed(orders));
        }
    }

    /** A date may pass with no close after it, as on a weekend, and then its orders must not reach the opening. */
    private <O extends LiveOrder> List<O> withoutLapsed(List<O> orders) {
        orders.stream().filter(this::hasLapsed).forEach(this::expire);
        orders.removeIf(order -> order.leaves == 0);
        return orders;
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
        kernel.orders
                .matching(order -> order.leaves > 0 && !outlastsToday(order))
                .forEach(this::expire);
        for (ListedClass listedClass : classes) {
            listedClass.complexBooks.forgetUnused();
            for (Enablement feature : listedClass.features.values()) {
                feature.tell(null, () -> feature.decider().onClose(feature));
            }
        }
    }

    /** A server without trading hours never closes, and an expired series must not go on trading there. */
    void beginDay() {
        if (kernel.venue != Venue.SERVER) {
            return;
        }
        for (LiveOrder order : kernel.orders.matching(live -> live.listedClass().open && hasLapsed(live))) {
            if (order.leaves > 0) {
                expire(order);
            }
        }
    }

    private boolean hasLapsed(LiveOrder order) {
        return lastDay(order) < kernel.clock.today;
    }

    private boolean outlastsToday(LiveOrder order) {
        TimeInForce tif = order.terms.timeInForce;
        return (tif == TimeInForce.GTC || tif == TimeInForce.GTD) && lastDay(order) > kernel.clock.today;
    }

    /** The epoch day of its series' expiry, or of its own date if that is earlier. */
    private static long lastDay(LiveOrder order) {
        long expiry = order.tradable().expiryDay();
        return order.terms.timeInForce == TimeInForce.GTD
                ? Math.min(expiry, requireNonNull(order.terms.expires).toEpochDay())
                : expiry;
    }

    private void expire(LiveOrder order) {
        long day = Math.min(lastDay(order), kernel.clock.today);
        String what = day == order.tradable().expiryDay() ? "its series expired" : "its time in force ended";
        kernel.controls.cancelWherever(order, Why.of("expired", what + " on " + LocalDate.ofEpochDay(day)));
    }
}
