package org.legwork.simulator.flow;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.command.Command;
import org.legwork.simulator.check.Event;

/**
 * One short, independent run on a fresh exchange. Each day draws its own mix and leaves some kinds of step out
 * altogether: a few kinds at a high rate reach states that an even mix of everything never does.
 */
public final class Day {
    private record Action(int weight, Supplier<@Nullable Command> command) {}

    /** The second half of something, such as the open after a halt. */
    private record Later(int step, Command command) {}

    /** Most days list only the first. */
    static final List<String> CLASSES = List.of("XYZ", "ABC");

    private static final int SNAPSHOTS_ONE_DAY_IN = 12;
    private static final int CRASHES_ONE_DAY_IN = 200;

    private final Dice dice;
    private final Blotter blotter = new Blotter();
    private final List<Market> markets = new ArrayList<>();
    private final Set<Market> halted = new HashSet<>();
    private final Traders traders;
    private final Operator operator;
    private final Deque<Command> setUp = new ArrayDeque<>();
    private final List<Later> later = new ArrayList<>();
    private final List<Action> actions = new ArrayList<>();
    private final int length;
    private final int mostLive;
    private final boolean snapshots;
    private final boolean crashes;
    private int totalWeight;
    private int steps;

    /** The same seed and guests give the same day, as long as the exchange gives the same events. */
    public Day(long seed, Guests guests) {
        dice = new Dice(seed);
        crashes = dice.oneIn(CRASHES_ONE_DAY_IN);
        snapshots = crashes || dice.oneIn(SNAPSHOTS_ONE_DAY_IN);
        length = dice.between(500, 2_500);
        mostLive = dice.pick(8, 25, 25, 80);
        operator = new Operator(dice, guests);
        List<String> otherCrosses = new ArrayList<>(guests.orderTypes(true));
        if (operator.faulty) {
            otherCrosses.add("faulty-cross");
        }
        traders = new Traders(dice, blotter, guests.orderTypes(false), otherCrosses);
        CLASSES.subList(0, dice.oneIn(5) ? 2 : 1).forEach(name -> markets.add(new Market(name, dice)));
        setUp(guests);
        mix();
    }

    private void setUp(Guests guests) {
        setUp.addAll(Members.declarations());
        setUp.add(new Command.Broker("alt", true, null));
        setUp.addAll(operator.installs());
        for (Market market : markets) {
            boolean open = !dice.oneIn(5);
            setUp.add(operator.list(market, open));
            setUp.addAll(market.listings());
            setUp.addAll(operator.enables(market));
            if (!open) {
                halted.add(market);
                later.add(new Later(dice.between(60, 150), new Command.Open(market.name)));
            }
        }
        setUp.addAll(guests.setUp(CLASSES.subList(0, markets.size())));
    }

    private void mix() {
        Brokers brokers = new Brokers(dice, blotter);
        add(dice.pick(60, 300, 300), () -> order(market -> market.series));
        add(dice.pick(0, 60, 60, 300), () -> order(market -> market.spreads));
        add(dice.pick(0, 0, 40, 200), () -> order(market -> market.withStock));
        add(dice.pick(0, 50, 200), () -> traders.quote(dice.pick(markets)));
        add(dice.pick(0, 10, 50), () -> traders.cross(dice.pick(markets)));
        add(dice.pick(30, 200), traders::respond);
        add(dice.pick(20, 100), traders::cancel);
        add(dice.pick(0, 30, 120), traders::replace);
        add(dice.pick(0, 3, 15), traders::review);
        add(dice.pick(20, 80), brokers::next);
        add(dice.pick(30, 150), this::away);
        add(dice.pick(5, 20, 80), () -> dice.pick(markets).stockQuote());
        add(
                dice.pick(15, 60),
                () -> new Command.Wait(dice.oneIn(10) ? dice.pick(1_000, 3_000, 30_000) : dice.between(1, 120)));
        add(dice.pick(0, 1, 6), this::halt);
        add(dice.pick(0, 2, 10), () -> operator.configure(dice.pick(markets)));
        add(dice.pick(0, 2, 10), () -> operator.toggle(dice.pick(markets)));
        add(dice.pick(0, 1, 5), () -> inTurn(operator.deploy()));
        add(dice.pick(0, 0, 1), this::close);
        add(dice.pick(0, 0, 1), () -> inTurn(List.of(new Command.Feed(false), new Command.Feed(true))));
    }

    private void add(int weight, Supplier<@Nullable Command> command) {
        actions.add(new Action(weight, command));
        totalWeight += weight;
    }

    /** The next step, or null once the day is over. It ends with a wait that every broker's time runs out in. */
    public @Nullable Step next() {
        steps++;
        if (!setUp.isEmpty()) {
            return new Step.Send(setUp.remove());
        } else if (steps >= length) {
            return steps == length ? new Step.Send(new Command.Wait(60_000)) : null;
        } else if (snapshots && dice.oneIn(crashes ? 600 : 100)) {
            return new Step.Snapshot();
        } else if (crashes && dice.oneIn(300)) {
            return new Step.Crash(dice.seed());
        }
        Command command = due();
        while (command == null) {
            command = blotter.live.size() > mostLive && dice.oneIn(3) ? traders.cancel() : draw();
        }
        return new Step.Send(command);
    }

    /** Tells the day what its last command caused. */
    public void hear(List<Event> events) {
        events.forEach(blotter::hear);
    }

    private @Nullable Command due() {
        for (int i = 0; i < later.size(); i++) {
            if (later.get(i).step <= steps) {
                Command command = later.remove(i).command;
                halted.removeIf(market -> command.equals(new Command.Open(market.name)));
                return command;
            }
        }
        return null;
    }

    private @Nullable Command draw() {
        int left = dice.between(1, totalWeight);
        for (Action action : actions) {
            left -= action.weight;
            if (left <= 0) {
                return action.command.get();
            }
        }
        throw new IllegalStateException("the weights do not add up");
    }

    private Command order(Function<Market, List<Market.Product>> products) {
        Market market = dice.pick(markets);
        return traders.order(market, products.apply(market), !halted.contains(market));
    }

    private Command away() {
        Market market = dice.pick(markets);
        return market.away(dice.pick(market.series));
    }

    private Command halt() {
        Market market = dice.pick(markets);
        halted.add(market);
        return inTurn(List.of(new Command.Halt(market.name), new Command.Open(market.name)));
    }

    /** GTC orders, waiting packages and running timers go through the night. */
    private Command close() {
        halted.addAll(markets);
        List<Command> night = new ArrayList<>(List.of(
                new Command.Close(), new Command.Wait(Duration.ofHours(18).toMillis())));
        markets.forEach(market -> night.add(new Command.Open(market.name)));
        return inTurn(night);
    }

    /** The first now, and each of the others a few steps after the one before. */
    private Command inTurn(List<Command> commands) {
        int step = steps;
        for (Command command : commands.subList(1, commands.size())) {
            step += dice.between(1, 40);
            later.add(new Later(step, command));
        }
        return commands.get(0);
    }
}
