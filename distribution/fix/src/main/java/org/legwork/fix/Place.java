package org.legwork.fix;

import java.util.Comparator;
import org.legwork.engine.StateReader;
import org.legwork.engine.StateWriter;

/** Where in a partition's history a report arose. Time leads, so a journal put back from a backup goes on. */
record Place(int partition, long time, long sequence, int index) {
    private static final Comparator<Place> ORDER = Comparator.comparingLong(Place::time)
            .thenComparingLong(Place::sequence)
            .thenComparingInt(Place::index);

    static Place start(int partition) {
        return new Place(partition, 0, 0, 0);
    }

    boolean isAfter(Place other) {
        return ORDER.compare(this, other) > 0;
    }

    static Place parse(int partition, String text) {
        String[] parts = text.split("-", -1);
        return new Place(partition, Long.parseLong(parts[0]), Long.parseLong(parts[1]), Integer.parseInt(parts[2]));
    }

    String text() {
        return time + "-" + sequence + "-" + index;
    }

    static Place read(int partition, StateReader in) {
        return new Place(partition, in.number(), in.number(), in.integer());
    }

    void write(StateWriter out) {
        out.number(time);
        out.number(sequence);
        out.number(index);
    }
}
