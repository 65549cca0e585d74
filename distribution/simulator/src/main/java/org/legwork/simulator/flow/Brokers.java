package org.legwork.simulator.flow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.command.Command;
import org.legwork.simulator.check.Event;

/** Brokers that mostly fill, and also fail, stall, repeat themselves, answer late and lose their connection. */
final class Brokers {
    private final Dice dice;
    private final Blotter blotter;
    private final List<Command> answers = new ArrayList<>();

    Brokers(Dice dice, Blotter blotter) {
        this.dice = dice;
        this.blotter = blotter;
    }

    @Nullable
    Command next() {
        if (dice.oneIn(25)) {
            return new Command.Broker(dice.pick("sim", "alt"), !dice.oneIn(4), null);
        } else if (!answers.isEmpty() && dice.oneIn(12)) {
            return dice.recent(answers, 5);
        }
        Command answer = answer();
        if (answer != null) {
            answers.add(answer);
        }
        return answer;
    }

    private @Nullable Command answer() {
        String exec = dice.oneIn(5) ? null : "e" + answers.size();
        if (!blotter.requests.isEmpty() && dice.oneIn(3)) {
            Event.StockRequest request = blotter.requests.remove(0);
            return request.bust()
                    ? new Command.StockBust(request.id(), exec)
                    : new Command.StockReject(request.id(), "cancelled", exec);
        }
        boolean late = dice.oneIn(8);
        if ((late ? blotter.stockOrders : blotter.unanswered).isEmpty()) {
            return null;
        }
        Event.StockOrder order = late ? dice.recent(blotter.stockOrders, 10) : dice.pick(blotter.unanswered);
        int choice = dice.between(1, 20);
        if (choice > 6) {
            blotter.unanswered.remove(order);
        }
        return switch (choice) {
            case 1, 2, 3 ->
                new Command.StockFill(
                        order.id(), Math.max(1, order.shares() / dice.between(2, 4)), order.price(), exec);
            case 4 -> new Command.StockFill(order.id(), Command.ABSENT, order.price() + dice.pick(-100, 1), exec);
            case 5 -> new Command.StockFill(order.id(), order.shares() + 1, order.price(), exec);
            case 6 -> new Command.StockBust(order.id(), exec);
            case 7, 8, 9 -> new Command.StockReject(order.id(), "no liquidity", exec);
            case 10 -> new Command.Resolve(order.id(), dice.oneIn(2));
            case 11, 12 -> null; // It stalls, until it answers late or never.
            default -> new Command.StockFill(order.id(), Command.ABSENT, Command.ABSENT, exec);
        };
    }
}
