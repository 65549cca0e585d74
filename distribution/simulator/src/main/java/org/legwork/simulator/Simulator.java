package org.legwork.simulator;

import java.io.IOException;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import org.legwork.engine.Engine;
import org.legwork.engine.command.Command;
import org.legwork.engine.event.MemoryLedger;
import org.legwork.host.Host;
import org.legwork.scenario.CommandText;
import org.legwork.simulator.check.Event;
import org.legwork.simulator.check.Violation;
import org.legwork.simulator.flow.Day;
import org.legwork.simulator.flow.Guests;

/** Plays day after day, each on a fresh exchange, until one fails. Nothing but the tally outlasts a day. */
public final class Simulator {
    private final Bundles bundles;
    private final Guests guests;
    private final Set<String> foreignFeatures = new HashSet<>();
    private final Tally tally = new Tally();

    /**
     * With the host's shipped bundles. A guest that replaces one of them is held to that bundle's rule.
     *
     * @throws IllegalArgumentException if the exchange refuses a guest's jar or line
     */
    public Simulator(Host host, Guests guests) {
        this.bundles = new Bundles(host);
        this.guests = guests;
        guests.jars().values().forEach(plugin -> foreignFeatures.add(plugin.name()));
        host.shipped().forEach(plugin -> foreignFeatures.remove(plugin.name()));
        requireTaken(guests);
    }

    /** A guest that was refused would be in no day, and the run would pass without it. */
    private void requireTaken(Guests guests) {
        Recorder recorder = new Recorder();
        Engine engine = bundles.freshExchange(new MemoryLedger(), recorder);
        for (Command command : guests.rehearsal()) {
            engine.apply(command);
            for (Event event : recorder.take()) {
                if (event instanceof Event.Refused refused) {
                    throw new IllegalArgumentException(CommandText.of(command) + " is refused: "
                            + refused.cause().text());
                }
            }
        }
    }

    /**
     * Plays whole days until {@code steps} are done. The first day has this seed, and each day's seed gives the next.
     *
     * @param afterDay is called after each day that passes
     */
    public Optional<Failure> run(long seed, long steps, Runnable afterDay) throws IOException {
        long goal = tally.steps() + Math.min(steps, Long.MAX_VALUE - tally.steps());
        for (long daySeed = seed; tally.steps() < goal; daySeed = new SplittableRandom(~daySeed).nextLong() >>> 1) {
            Day day = new Day(daySeed, guests);
            Trial trial = newTrial();
            Violation violation = trial.run(day::next, day::hear);
            tally.add(trial);
            if (violation != null) {
                Shrinker shrinker = new Shrinker(this::newTrial, trial, violation);
                shrinker.shrink();
                return Optional.of(new Failure(daySeed, shrinker.violation(), shrinker.best().steps, bundles));
            }
            afterDay.run();
        }
        return Optional.empty();
    }

    private Trial newTrial() {
        return new Trial(bundles, foreignFeatures);
    }

    /** What has been played so far. */
    public Tally tally() {
        return tally;
    }
}
