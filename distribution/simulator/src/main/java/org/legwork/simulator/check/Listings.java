package org.legwork.simulator.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.legwork.api.OsiSymbol;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.NamedLeg;

/** What the commands that were not refused have set up: classes, instruments, markets, brokers and the time. */
final class Listings {
    private final Set<String> foreignFeatures;
    final Map<String, Underlying> classes = new LinkedHashMap<>();
    private final Map<String, Option> options = new HashMap<>();
    private final Map<String, List<NamedLeg>> strategies = new HashMap<>();
    private final Map<String, Legs> instruments = new HashMap<>();
    final Set<String> connected = new HashSet<>(Set.of("sim"));

    /** In milliseconds from the start. The events of a {@code wait} count as coming at its end. */
    long now;

    Listings(Set<String> foreignFeatures) {
        this.foreignFeatures = foreignFeatures;
    }

    void apply(Command command) {
        if (command instanceof Command.Away away) {
            Option option = option(away.series());
            option.awayBid = away.bid();
            option.awayOffer = away.ask();
        } else if (command instanceof Command.StockQuote quote) {
            Underlying underlying = underlying(quote.className());
            underlying.stockBid = quote.bid();
            underlying.stockOffer = quote.ask();
            underlying.restricted = requireNonNullElse(quote.restricted(), underlying.restricted);
            underlying.bands = quote.bands() != null ? quote.bands() : underlying.bands;
        } else if (command instanceof Command.Wait wait) {
            now += wait.millis();
            classes.values().forEach(underlying -> underlying.reach(now));
        } else if (command instanceof Command.Halt halt) {
            underlying(halt.className()).halt();
        } else if (command instanceof Command.Open open) {
            underlying(open.className()).open(now);
        } else if (command instanceof Command.Close) {
            classes.values().forEach(Underlying::halt);
        } else if (command instanceof Command.Broker broker && broker.connected()) {
            connected.add(broker.name());
        } else if (command instanceof Command.Broker broker) {
            connected.remove(broker.name());
        } else {
            setUp(command);
        }
    }

    private void setUp(Command command) {
        if (command instanceof Command.ListClass listed) {
            list(listed);
        } else if (command instanceof Command.ListSeries series) {
            list(series);
        } else if (command instanceof Command.NameStrategy strategy) {
            strategies.put(strategy.name(), strategy.legs());
            instruments.remove(strategy.name());
        } else if (command instanceof Command.Enable enable) {
            Switches switches = underlying(enable.className()).switches;
            switches.enable(enable.feature(), enable.shadow(), enable.settings());
            switches.refresh(foreignFeatures);
        } else if (command instanceof Command.Disable disable) {
            Switches switches = underlying(disable.className()).switches;
            switches.disable(disable.feature());
            switches.refresh(foreignFeatures);
        }
    }

    private void list(Command.ListClass listed) {
        Underlying underlying = classes.computeIfAbsent(listed.name(), name -> new Underlying());
        underlying.configure(listed.settings());
        String state = listed.settings().get("state");
        if ("open".equalsIgnoreCase(state)) {
            underlying.open(now);
        } else if (state != null) {
            underlying.halt();
        }
    }

    private void list(Command.ListSeries series) {
        OsiSymbol symbol = series.symbol();
        Option option = options.get(symbol.toString());
        if (option == null) {
            Underlying underlying = underlying(
                    requireNonNullElse(series.className(), symbol.root().replaceAll("[^A-Z]", "")));
            option = new Option(series.name(), underlying, symbol.right(), series.multiplier());
            underlying.options.add(option);
            options.put(symbol.toString(), option);
        }
        options.put(series.name(), option);
    }

    /** The legs of an instrument in which an order was accepted. */
    Legs legs(String name) {
        return instruments.computeIfAbsent(name, any -> {
            List<NamedLeg> named = name.contains(":")
                    ? NamedLeg.parseAll(name)
                    : strategies.getOrDefault(name, List.of(new NamedLeg(1, name)));
            Map<Boolean, List<NamedLeg>> isStock =
                    named.stream().collect(Collectors.partitioningBy(leg -> classes.containsKey(leg.name())));
            List<NamedLeg> legs = requireNonNull(isStock.get(false));
            return new Legs(
                    legs.stream().map(leg -> option(leg.name())).toList(),
                    legs.stream().mapToInt(NamedLeg::ratio).toArray(),
                    requireNonNull(isStock.get(true)).stream()
                            .mapToInt(NamedLeg::ratio)
                            .sum());
        });
    }

    Option option(String name) {
        return listed(options, name);
    }

    private Underlying underlying(String name) {
        return listed(classes, name);
    }

    private static <T> T listed(Map<String, T> listings, String name) {
        T listed = listings.get(name);
        if (listed == null) {
            throw Invariant.QUANTITY.broken("G-2: {} was taken, and is not listed", name);
        }
        return listed;
    }
}
