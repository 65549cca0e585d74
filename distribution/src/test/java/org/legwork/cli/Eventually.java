package org.legwork.cli;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** Waits for a condition, with a deadline that only a real failure reaches. */
public final class Eventually {
    /** Throws an {@link AssertionError} until the condition holds. */
    public interface Check {
        void run() throws Exception;
    }

    private Eventually() {}

    public static void eventually(Check check) {
        long deadline = System.nanoTime() + Duration.ofSeconds(90).toNanos();
        while (true) {
            try {
                check.run();
                return;
            } catch (AssertionError notYet) {
                if (System.nanoTime() - deadline > 0) {
                    throw notYet;
                }
                LockSupport.parkNanos(Duration.ofMillis(25).toNanos());
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
