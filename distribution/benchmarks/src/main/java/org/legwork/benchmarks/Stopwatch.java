package org.legwork.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** Adds up this thread's processor time and allocation, so that waiting for a busy machine does not count. */
public final class Stopwatch {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private long nanos;
    private long bytes;
    private long operations;

    /** Times some work, which counts as so many operations. */
    public void time(long count, Runnable work) {
        long bytesBefore = THREADS.getCurrentThreadAllocatedBytes();
        long nanosBefore = THREADS.getCurrentThreadCpuTime();
        work.run();
        nanos += THREADS.getCurrentThreadCpuTime() - nanosBefore;
        bytes += THREADS.getCurrentThreadAllocatedBytes() - bytesBefore;
        operations += count;
    }

    public Cost cost() {
        return new Cost((double) nanos / operations, (double) bytes / operations);
    }
}
