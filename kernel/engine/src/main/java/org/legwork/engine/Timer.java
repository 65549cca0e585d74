package org.legwork.engine;

/** Something that falls due, as plain data. Timers of one instant fire in the order they were set. */
record Timer(long due, long sequence, Timer.Task task) implements Comparable<Timer> {
    sealed interface Task {}

    record EndAuction(Auction auction) implements Task {}

    record OpenStrategies(ListedClass listedClass) implements Task {}

    record Named(Enablement owner, String name) implements Task {}

    record OnOrder(Enablement owner, LiveOrder order) implements Task {}

    record BrokerSilent(long stockLeg, String handler) implements Task {}

    @Override
    public int compareTo(Timer other) {
        return due != other.due ? Long.compare(due, other.due) : Long.compare(sequence, other.sequence);
    }
}
