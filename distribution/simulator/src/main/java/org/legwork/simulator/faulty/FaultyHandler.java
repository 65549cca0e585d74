package org.legwork.simulator.faulty;

import java.time.Duration;
import java.util.List;
import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.ErrorHandler;
import org.legwork.api.Order;
import org.legwork.api.Price;
import org.legwork.api.Reason;
import org.legwork.api.Ruling;
import org.legwork.api.StockLeg;
import org.legwork.api.Trade;
import org.legwork.api.Workspace;

/** An error handler that always fails. It is asked before the shipped ones, which must still do their work. */
public final class FaultyHandler implements ErrorHandler {
    @Override
    public Declaration declaration() {
        return Declaration.of("faulty-handler", "", "Throws, or rules nonsense.");
    }

    @Override
    public Duration patience(StockLeg leg, Context context) {
        return Duration.ofMillis(leg.id() % 2 == 0 ? -1 : 200);
    }

    @Override
    public List<Ruling> onBrokerSilent(StockLeg leg, Workspace workspace) {
        Reason reason = Reason.of("made-to", "the first ruling is sound, and the second spoils both");
        Trade trade = workspace.execution(leg.execution()).get(0);
        return List.of(Ruling.nullify(leg, reason), Ruling.adjust(trade, Price.ZERO, reason));
    }

    @Override
    public List<Ruling> onStockFailed(StockLeg leg, String brokersText, Workspace workspace) {
        throw new IllegalStateException("it was made to");
    }

    @Override
    public void onCrossed(Order order, long execution, Workspace workspace) {
        throw new NoClassDefFoundError("it was made to");
    }

    @Override
    public void onClose(Workspace workspace) {
        throw new IllegalStateException("it was made to");
    }
}
