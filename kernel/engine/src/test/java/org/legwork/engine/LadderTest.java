package org.legwork.engine;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.legwork.api.Order;
import org.legwork.api.OsiSymbol;

class LadderTest {
    private static final ListedSeries SERIES =
            new ListedSeries(null, 1, "C", OsiSymbol.parse("XYZ270115C00100000"), 100);

    /** Shared between tries, as between ladders, so that a page which comes back unclean shows. */
    private final Ladder.Spares spares = new Ladder.Spares();

    @Property(seed = "1", tries = 100)
    void agreesWithASortedMapOfQueues(@ForAll Random random) {
        int span = List.of(3, 100, 2_000, 999_999_999).get(random.nextInt(4));
        LongSupplier anyDebit = () -> random.nextInt(-span, span) * Debit.CENT;
        Ladder ladder = new Ladder();
        NavigableMap<Long, List<SimpleOrder>> model = new TreeMap<>();
        List<SimpleOrder> resting = new ArrayList<>();

        for (int step = 0; step < 200 || !resting.isEmpty(); step++) {
            SimpleOrder order;
            if (resting.isEmpty() || (step < 200 && random.nextInt(5) < 3)) {
                order = new SimpleOrder(SERIES);
                order.shownDebit = anyDebit.getAsLong();
                order.leaves = random.nextInt(1, 100);
                ladder.add(order, spares);
                resting.add(order);
                model.computeIfAbsent(order.shownDebit, debit -> new ArrayList<>())
                        .add(order);
            } else {
                order = resting.remove(random.nextInt(resting.size()));
                ladder.remove(order, spares);
                model.get(order.shownDebit).remove(order);
                model.remove(order.shownDebit, List.of());
            }

            assertThat(ladder.best).isEqualTo(model.isEmpty() ? Debit.NONE : model.lastKey());
            for (long debit : new long[] {order.shownDebit, anyDebit.getAsLong(), Debit.NONE}) {
                List<SimpleOrder> queue = model.getOrDefault(debit, List.of());
                assertThat(Stream.iterate(ladder.oldestAt(debit), Objects::nonNull, next -> next.behind)
                                .toList())
                        .isEqualTo(queue);
                assertThat(ladder.quantityAt(debit))
                        .isEqualTo(queue.stream().mapToLong(Order::leaves).sum());
                assertThat(ladder.below(debit)).isEqualTo(requireNonNullElse(model.lowerKey(debit), Debit.NONE));
            }
        }
    }
}
