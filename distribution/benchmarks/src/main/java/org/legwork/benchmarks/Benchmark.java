package org.legwork.benchmarks;

/** One measurement. To add one, implement this and name it in {@link Bench}. */
@FunctionalInterface
public interface Benchmark {
    /**
     * Prints its figures, and returns those of the last line, such as {@code speedup=1.50 bytes=0.00}.
     *
     * @throws IllegalStateException if the work measured was not the work meant, so that no figure stands
     */
    String run(Run run) throws Exception;
}
