package org.legwork.scenario;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.legwork.engine.Venue;
import org.legwork.scenario.text.TextFile;

/** Rewrites the {@code >} lines that fail, and as little else as it can, so that the diff shows what changed. */
public final class Updater {
    private Updater() {}

    /** Brings a file, which was read from {@code path}, into line with what happens. Gives the commands that changed. */
    public static int update(Path path, ScenarioFile file, Runner runner) throws IOException {
        NavigableMap<Integer, Change> changes = new TreeMap<>();
        for (Scenario scenario : file.scenarios()) {
            runner.play(file, scenario, Venue.SERVER, (step, events) -> {
                if (!step.expectations().areMetBy(events)) {
                    changes.put(step.line(), step.expectations().changeToMeet(events));
                }
                return true;
            });
        }
        if (!changes.isEmpty()) {
            List<String> lines = new ArrayList<>(List.of(TextFile.read(path).split("\n", -1)));
            changes.descendingMap().forEach((command, change) -> apply(change, lines, command));
            TextFile.rewrite(path, String.join("\n", lines));
        }
        return changes.size();
    }

    /**
     * What is to become of the lines under one command.
     *
     * @param rewritten for each line as written, in order: what it is to say, or nothing if it goes
     */
    record Change(List<Optional<Line>> rewritten, List<Line> added) {}

    /** Comments and empty lines stay where they are. A line's number is the index of the one after it. */
    private static void apply(Change change, List<String> lines, int command) {
        int at = command;
        for (Optional<Line> rewritten : change.rewritten) {
            while (Line.withoutComment(lines.get(at)).isEmpty()) {
                at++;
            }
            String line = lines.remove(at);
            String written = Line.withoutComment(line);
            if (rewritten.isPresent()) {
                boolean same = rewritten.get().equals(Line.parse(written.substring(1)));
                lines.add(at++, same ? line : line.replace(written, "> " + rewritten.get()));
            }
        }
        lines.addAll(at, change.added.stream().map(line -> "> " + line).toList());
    }
}
