package org.legwork.journal;

import java.io.Closeable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.legwork.engine.command.Command;
import org.legwork.scenario.Grammar;
import org.legwork.scenario.Line;

/** A machine with no bundles, fed line by line. */
final class Day implements Closeable {
    static final long TIME = Instant.parse("2030-03-04T15:00:00Z").toEpochMilli();

    final ChronicleLedger ledger;
    final Machine machine;

    Day(DataFolder data) {
        ledger = new ChronicleLedger(data.ledger());
        machine = new Machine(
                source -> {
                    throw new IllegalArgumentException("no bundles here");
                },
                ledger,
                List.of(),
                Map.of());
    }

    static Command command(String line) {
        return Grammar.TRUSTING.parse(Line.parse(line));
    }

    static List<Command> setUp() {
        return Stream.of("class XYZ allocation=time", "firm FIRM give-ups=1", "series C XYZ990115C00100000")
                .map(Day::command)
                .toList();
    }

    Entry apply(Command command) {
        Entry entry = new Entry(machine.sequence() + 1, TIME, Origin.of("test"), command);
        machine.apply(entry, null);
        return entry;
    }

    @Override
    public void close() {
        ledger.close();
    }
}
