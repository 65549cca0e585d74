package org.legwork.journal;

import java.util.Optional;

/** Compares a replay's event hashes with those recorded at the time. A checkpoint comes a while after its entry. */
public final class Verifier {
    /** More than can be in flight between the journal and the engine. */
    private static final int REMEMBERED = 4 * Sequencer.MOST_IN_FLIGHT;

    private final long[] hashes = new long[REMEMBERED];
    private final long startedAfter;
    private long applied;
    private long verified;

    /** For a machine that stands at {@code sequence}. */
    public Verifier(long sequence) {
        startedAfter = sequence;
        applied = sequence;
        verified = sequence;
    }

    /** Notes the hash after each entry. */
    public void applied(Machine machine) {
        applied = machine.sequence();
        hashes[(int) (applied % REMEMBERED)] = machine.hash();
    }

    /** What is wrong, if the replay differs from the record. */
    public Optional<String> check(Checkpoint recorded) {
        long at = recorded.sequence();
        if (at <= startedAfter || at > applied || at <= applied - REMEMBERED) {
            return Optional.empty();
        }
        if (hashes[(int) (at % REMEMBERED)] != recorded.hash()) {
            return Optional.of("the events of commands " + (verified + 1) + " to " + at
                    + " differ from those recorded at the time");
        }
        verified = at;
        return Optional.empty();
    }

    long startedAfter() {
        return startedAfter;
    }

    /** The last entry that is known to match. */
    public long verified() {
        return verified;
    }
}
