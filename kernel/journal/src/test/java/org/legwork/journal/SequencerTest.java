package org.legwork.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.engine.command.Command;
import org.legwork.scenario.Line;

class SequencerTest {
    private final ExecutorService matching = Executors.newSingleThreadExecutor();
    private DataFolder data;
    private Day day;
    private Sequencer sequencer;

    @BeforeEach
    void start(@TempDir Path root) throws IOException {
        data = new DataFolder(root);
        day = new Day(data);
        Journal journal = new Journal(data, Recovery.recover(data, day.machine, day.ledger), 1 << 20);
        sequencer = new Sequencer(day.machine, journal, InstantSource.system(), matching, () -> {});
        Day.setUp()
                .forEach(command -> sequencer.send(Origin.of("test"), command).join());
    }

    @AfterEach
    void stop() throws IOException {
        if (!sequencer.stopped().isDone()) {
            sequencer.close(Duration.ofMinutes(1));
        }
        matching.shutdown();
        day.close();
    }

    private List<String> submit(Origin origin, String line) {
        return sequencer.submit(origin, Day.command(line)).join().events().stream()
                .map(Line::verb)
                .toList();
    }

    @Test
    void overloadIsRefusedAtOnceAndWhatWasTakenIsDone() {
        CompletableFuture<Void> letGo = new CompletableFuture<>();
        CompletableFuture<?> held = sequencer.read(machine -> letGo.join());
        Command command = Day.command("cancel none");
        List<CompletableFuture<Receipt>> sent = Stream.generate(() -> sequencer.send(Origin.of("test"), command))
                .limit(Sequencer.MOST_IN_FLIGHT + 100)
                .toList();
        List<CompletableFuture<Receipt>> taken =
                sent.stream().filter(one -> !one.isDone()).toList();
        letGo.complete(null);
        held.join();
        assertThatThrownBy(sent.get(sent.size() - 1)::join).hasMessageContaining("commands are waiting already");
        assertThat(taken).hasSizeBetween(Sequencer.MOST_IN_FLIGHT - 1, Sequencer.MOST_IN_FLIGHT);
        assertThat(taken.get(taken.size() - 1).join().sequence()).isEqualTo(3 + taken.size());
    }

    @Test
    void aRepeatedSerialDoesNothing() {
        assertThat(submit(new Origin("ALFA", 7, null), "order a buy 1 C 1.00 tif=ioc"))
                .contains("accepted");
        assertThat(submit(new Origin("ALFA", 7, null), "order a buy 1 C 1.00 tif=ioc"))
                .isEmpty();
        assertThat(submit(new Origin("BETA", 7, null), "order a buy 1 C 1.00 tif=ioc"))
                .contains("accepted");
    }

    @Test
    void aTimerFiresWithNoCommandToBringTheTime() {
        Origin origin = Origin.of("test");
        Stream.of("class XYZ auction-ms=20", "series D XYZ990115C00105000", "away C 2.00 2.10", "away D 1.00 1.10")
                .forEach(line -> submit(origin, line));
        assertThat(submit(origin, "order x buy 1 +1:C,-1:D 1.00")).contains("auction");
        long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
        while (!sequencer
                .read(machine -> machine.inspector().auctions("XYZ").isEmpty())
                .join()) {
            assertThat(deadline - System.nanoTime()).isPositive();
            LockSupport.parkNanos(5_000_000);
        }
        assertThat(submit(origin, "cancel x")).containsExactly("cancelled");
    }

    @Test
    void anOversizeCommandIsRefusedAndTheNextGoesOn() {
        Command huge = new Command.Cancel(null, "x".repeat(Journal.MAX_RECORD_BYTES));
        assertThatThrownBy(sequencer.send(Origin.of("test"), huge)::join).hasMessageContaining("over the limit");
        assertThat(sequencer
                        .send(Origin.of("test"), Day.command("close"))
                        .join()
                        .sequence())
                .isEqualTo(4);
    }

    @Test
    void recoveryStopsIfTheEventsDifferFromTheRecordedOnes() throws IOException {
        sequencer.close(Duration.ofMinutes(1));
        try (Journal journal = new Journal(data, new JournalReader(data).read(0, logged -> {}), 1 << 20)) {
            journal.add(new Entry(4, Day.TIME, Origin.of("test"), Day.command("order a buy 1 C 1.00")));
            journal.add(new Checkpoint(4, 12_345));
            journal.commit();
        }
        try (Day again = new Day(data)) {
            assertThatThrownBy(() -> Recovery.recover(data, again.machine, again.ledger))
                    .hasMessageContaining("the events of commands 4 to 4 differ");
        }
    }
}
