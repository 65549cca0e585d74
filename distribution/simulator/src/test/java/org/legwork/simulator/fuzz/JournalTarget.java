package org.legwork.simulator.fuzz;

import java.util.Arrays;
import org.legwork.journal.ByteSink;
import org.legwork.journal.ByteSource;
import org.legwork.journal.Codec;
import org.legwork.journal.Logged;

/** Any bytes under a good checksum are a record that can be stored again, or are refused with a cause. */
public final class JournalTarget {
    private JournalTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        Logged record;
        try {
            record = read(input);
        } catch (IllegalArgumentException e) {
            if (e.getMessage() == null) {
                throw new AssertionError("the error gives no cause", e);
            }
            return;
        }
        byte[] stored = write(record);
        if (!Arrays.equals(write(read(stored)), stored)) {
            throw new AssertionError(record + " reads back as " + read(stored));
        }
    }

    private static Logged read(byte[] bytes) {
        return new Codec().read(new ByteSource(bytes));
    }

    private static byte[] write(Logged record) {
        ByteSink out = new ByteSink();
        Codec.write(out, record);
        return out.toArray();
    }
}
