package org.legwork.engine.command;

/** Each partition counts from a base of its own, so a number is unique in the exchange and tells where it arose. */
public enum Numbering {
    /** Replaces use these up too, so they have the most room. */
    ORDERS(10_000_000_000_000_000L),
    TRADES(1_000_000_000_000L),
    STOCK_LEGS(1_000_000_000_000L);

    /** Partitions are numbered from 0 to one less than this. */
    public static final int MOST_PARTITIONS = 64;

    private final long span;

    Numbering(long span) {
        this.span = span;
    }

    /** The number before a partition's first. */
    public long base(int partition) {
        return partition * span;
    }

    /** The partition that would give out this number, whether or not there is one. */
    public int partitionOf(long number) {
        return (int) (number / span);
    }
}
