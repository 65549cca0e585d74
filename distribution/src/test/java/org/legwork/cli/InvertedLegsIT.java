package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.legwork.engine.command.Command;
import org.legwork.engine.command.NamedLeg;
import org.legwork.scenario.Expectations;
import org.legwork.scenario.Line;
import org.legwork.scenario.Scenario;
import org.legwork.scenario.ScenarioFile;
import org.legwork.scenario.Step;

/**
 * Selling inverted legs at the negated price is the same order (rule X-1). So each scenario of the complex book is
 * played again with every strategy written the other way round, and must print the same trades.
 */
class InvertedLegsIT {
    @ParameterizedTest
    @ValueSource(strings = {"complex-book", "strategies", "triggers", "auction", "auction-rules", "openings"})
    void theSameOrdersTradeAndEndTheSameWay(String name) {
        ScenarioFile file =
                Shipped.READER.read(Shipped.ROOT.resolve("kernel/engine/src/test/scenarios/" + name + ".scenario"));

        for (Scenario scenario : file.scenarios()) {
            List<Command> commands = Stream.concat(file.setUp().stream(), scenario.steps().stream())
                    .flatMap(step -> step.commands().stream())
                    .toList();

            assertThat(play(inverted(commands))).as(scenario.name()).isEqualTo(play(commands));
        }
    }

    /** Without what is given in an order's own legs: its side, its net prices, and the sentences that quote them. */
    private static List<Line> play(List<Command> commands) {
        List<Line> events = new ArrayList<>();
        Scenario scenario = new Scenario("", 0, List.of(new Step(1, "", commands, new Expectations())));
        Shipped.RUNNER.play(new ScenarioFile("", List.of(), List.of()), scenario, (step, got) -> events.addAll(got));
        events.removeIf(event -> event.verb().equals("market"));
        for (Line event : events) {
            event.pairs().keySet().removeAll(Set.of("side", "text"));
            event.pairs().computeIfPresent("price", (key, price) -> price.replace("-", ""));
        }
        return events;
    }

    private static List<Command> inverted(List<Command> commands) {
        Set<String> strategies = new HashSet<>();
        Set<String> complexOrders = new HashSet<>();
        List<Command> inverted = new ArrayList<>();
        for (Command command : commands) {
            if (command instanceof Command.NameStrategy c) {
                strategies.add(c.name());
                inverted.add(new Command.NameStrategy(c.name(), invertedLegs(c.legs())));
            } else if (command instanceof Command.NewOrder c
                    && (strategies.contains(c.instrument()) || c.instrument().contains(":"))) {
                String legs = strategies.contains(c.instrument())
                        ? c.instrument()
                        : NamedLeg.join(invertedLegs(NamedLeg.parseAll(c.instrument())));
                complexOrders.add(c.id());
                inverted.add(new Command.NewOrder(
                        c.id(), c.side().opposite(), c.quantity(), legs, negated(c.price()), c.terms()));
            } else if (command instanceof Command.Respond c) {
                complexOrders.add(c.id());
                inverted.add(new Command.Respond(
                        c.id(), c.side().opposite(), c.quantity(), -c.price(), c.auction(), c.terms()));
            } else if (command instanceof Command.Replace c && complexOrders.contains(c.id())) {
                inverted.add(new Command.Replace(c.firm(), c.id(), c.quantity(), negated(c.price()), c.newId()));
            } else {
                inverted.add(command);
            }
        }
        return inverted;
    }

    private static List<NamedLeg> invertedLegs(List<NamedLeg> legs) {
        return legs.stream().map(leg -> new NamedLeg(-leg.ratio(), leg.name())).toList();
    }

    private static long negated(long price) {
        return price == Command.ABSENT ? price : -price;
    }
}
