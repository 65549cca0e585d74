package org.legwork.fix;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.legwork.engine.StateReader;
import org.legwork.engine.StateWriter;

/** How far a login's reports have come: the last from each partition, by number. */
record Progress(List<Place> places) {
    static final Progress NONE = new Progress(List.of());

    Place in(int partition) {
        return partition < places.size() ? places.get(partition) : Place.start(partition);
    }

    boolean covers(Place place) {
        return !place.isAfter(in(place.partition()));
    }

    Progress with(Place place) {
        return new Progress(IntStream.range(0, Math.max(places.size(), place.partition() + 1))
                .mapToObj(partition -> partition == place.partition() ? place : in(partition))
                .toList());
    }

    static Progress parse(String text) {
        String[] places = text.isEmpty() ? new String[0] : text.split(",", -1);
        return new Progress(IntStream.range(0, places.length)
                .mapToObj(partition -> Place.parse(partition, places[partition]))
                .toList());
    }

    String text() {
        return places.stream().map(Place::text).collect(Collectors.joining(","));
    }

    static Progress read(StateReader in) {
        List<Place> places = new ArrayList<>();
        in.each(() -> places.add(Place.read(places.size(), in)));
        return new Progress(places);
    }

    void write(StateWriter out) {
        out.each(places, place -> place.write(out));
    }
}
