package org.legwork.plugin.simbroker;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.legwork.api.Price;
import org.legwork.api.Route;
import org.legwork.api.RouteContext;
import org.legwork.api.StockLeg;

/**
 * Answers stock orders as it was told to.
 *
 * <p>A stock leg's fill, reject and cancel all carry one execution id, and the exchange ignores an id that it has taken.
 * So the first outcome stands, whether an order is offered twice or a cancel races its fill, and nothing is kept here.
 */
final class SimRoute implements Route {
    enum Answer {
        FILL,
        REJECT,
        /** Nothing is answered, not even a cancel. */
        SILENT
    }

    private final RouteContext exchange;
    private final Answer answer;
    private final int delayMs;
    private final ScheduledThreadPoolExecutor delayed;

    SimRoute(RouteContext exchange, Answer answer, int delayMs) {
        this.exchange = exchange;
        this.answer = answer;
        this.delayMs = delayMs;
        this.delayed = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "sim-broker-" + exchange.name());
            thread.setDaemon(true);
            return thread;
        });
        // What is still unanswered at a close is offered again to the next route.
        delayed.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
    }

    @Override
    public void send(StockLeg leg) {
        long id = leg.id();
        long shares = leg.shares() - leg.filled();
        Price price = leg.price();
        switch (answer) {
            case FILL -> afterDelay(() -> exchange.filled(id, shares, price, outcomeId(id)));
            case REJECT ->
                afterDelay(() -> exchange.rejected(id, "the simulated broker is set to reject", outcomeId(id)));
            case SILENT -> {}
        }
    }

    @Override
    public void cancel(StockLeg leg) {
        if (answer != Answer.SILENT) {
            exchange.rejected(leg.id(), "cancelled at the exchange's request", outcomeId(leg.id()));
        }
    }

    @Override
    public void bust(StockLeg leg) {
        if (answer != Answer.SILENT) {
            exchange.busted(leg.id(), outcomeId(leg.id()) + "-bust");
        }
    }

    @Override
    public void close() {
        delayed.shutdown();
    }

    private void afterDelay(Runnable reply) {
        if (delayMs == 0) {
            reply.run();
        } else {
            // A reply that is lost leaves the package waiting, which the exchange reports as overdue.
            Future<?> unused = delayed.schedule(reply, delayMs, TimeUnit.MILLISECONDS);
        }
    }

    private static String outcomeId(long stockLeg) {
        return "sim-S" + stockLeg;
    }
}
