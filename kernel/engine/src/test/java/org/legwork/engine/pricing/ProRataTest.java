package org.legwork.engine.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ProRataTest {
    /** One instance serves every try, as it does every trade. */
    private final ProRata proRata = new ProRata();

    @Property(seed = "1")
    void sharesAsRuleB1Says(@ForAll Random random) {
        int largest = random.nextBoolean() ? 6 : 999_999;
        int[] sizes = random.ints(random.nextInt(1, 60), 1, largest + 1).toArray();
        int total = IntStream.of(sizes).sum();
        int quantity = random.nextInt(total + 3);

        proRata.clear();
        IntStream.of(sizes).forEach(proRata::add);
        proRata.allocate(quantity);

        int traded = Math.min(quantity, total);
        int[] wanted = IntStream.of(sizes)
                .map(size -> (int) ((long) size * traded / total))
                .toArray();
        IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -sizes[i]))
                .limit(traded - (long) IntStream.of(wanted).sum())
                .forEach(i -> wanted[i]++);
        assertThat(IntStream.range(0, sizes.length).map(proRata::share).toArray())
                .isEqualTo(wanted);
    }
}
