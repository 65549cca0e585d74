package org.legwork.server.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.legwork.journal.DataFolder;

/**
 * The journals of all of a data folder's partitions. They share no order of events, so each is played by itself.
 *
 * @param shipped the folder of this release's bundles
 * @param progress gets a line every second or so
 */
public record Histories(DataFolder data, Path shipped, Consumer<String> progress) {
    /** Something to do with one partition's history. */
    public interface Play<T> {
        T on(History history) throws IOException;
    }

    /** How many partitions there are. */
    public int count() {
        return data.partitions().size();
    }

    /** Plays each in turn, from partition 0, and gives the results. */
    public <T> List<T> each(Play<T> play) throws IOException {
        List<T> results = new ArrayList<>();
        for (DataFolder partition : data.partitions()) {
            try (History history = new History(results.size(), partition, shipped, progress)) {
                results.add(play.on(history));
            }
        }
        return results;
    }
}
