package org.legwork.benchmarks.capacity;

import java.lang.management.ManagementFactory;

/** The heap that is still reachable. */
final class Heap {
    private Heap() {}

    static double megabytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }
}
