package org.legwork.console;

import java.util.List;
import java.util.Map;
import org.legwork.scenario.Line;

/** An event of the transcript, taken apart. */
record Event(String kind, Map<String, String> fields) {
    static List<Event> of(List<Line> lines) {
        return lines.stream().map(Event::of).toList();
    }

    static Event of(Line line) {
        return new Event(line.verb(), line.pairs());
    }
}
