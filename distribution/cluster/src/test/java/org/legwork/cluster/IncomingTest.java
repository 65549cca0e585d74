package org.legwork.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.legwork.journal.ByteSink;
import org.legwork.journal.ByteSource;

class IncomingTest {
    private Incoming incoming = new Incoming();
    private final List<String> taken = new ArrayList<>();
    private long highest;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void takesEachMessageOnceAndInOrderThroughLossRepeatsAndSnapshots(long seed) {
        Random random = new Random(seed);
        Outgoing outgoing = new Outgoing(0, Duration.ofMinutes(1));
        List<String> messages = IntStream.range(0, 200)
                .mapToObj(n -> n + "x".repeat(n % 10 == 0 ? random.nextInt(3 * Part.MOST_BYTES) : 0))
                .toList();
        messages.forEach(message -> add(outgoing, message));

        // As after a failover, the sender starts again from what it has seen, which may be behind the log.
        while (outgoing.size() > 0) {
            long from = outgoing.logged() + 1;
            boolean sees = random.nextBoolean();
            for (long serial = from; serial < from + 20 && outgoing.part(serial) != null; serial++) {
                if (random.nextInt(10) > 0) {
                    log(outgoing.part(serial));
                }
            }
            while (sees && outgoing.size() > 0 && outgoing.logged() < highest) {
                outgoing.logged(outgoing.part(outgoing.logged() + 1));
            }
            ByteSink snapshot = new ByteSink();
            incoming.save(snapshot);
            incoming = new Incoming();
            incoming.restore(new ByteSource(snapshot.toArray()));
        }

        assertThat(taken).isEqualTo(messages);
    }

    @Test
    void aRestartedMemberLeavesNoHalfMessageBehind() {
        Outgoing killed = new Outgoing(0, Duration.ofMinutes(1));
        Outgoing restarted = new Outgoing(0, Duration.ofMinutes(1));
        add(killed, "x".repeat(Part.MOST_BYTES));
        add(restarted, "new");

        log(killed.part(1));
        log(restarted.part(1));
        log(killed.part(2));

        assertThat(taken).containsExactly("new");
    }

    private static void add(Outgoing outgoing, String text) {
        ByteSink message = new ByteSink();
        message.text(text);
        assertThat(outgoing.add(message.toArray(), false)).isNotDone();
    }

    private void log(Part sent) {
        UnsafeBuffer wire = new UnsafeBuffer(new byte[Part.HEADER_BYTES + Part.MOST_BYTES]);
        Part part = Part.read(wire, 0, sent.write(wire));
        if (incoming.take(part)) {
            highest = part.serial();
            Optional.ofNullable(incoming.join(part)).ifPresent(whole -> taken.add(whole.text()));
        }
    }
}
