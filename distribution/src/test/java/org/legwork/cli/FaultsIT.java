package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.engine.Engine;
import org.legwork.engine.Venue;
import org.legwork.engine.command.Command;
import org.legwork.engine.event.MemoryLedger;
import org.legwork.journal.ByteSink;
import org.legwork.journal.ByteSource;
import org.legwork.scenario.EventText;
import org.legwork.scenario.Line;
import org.legwork.scenario.ScenarioFile;

/** What the simulator has found in how the kernel meets a failing control. */
class FaultsIT {
    @TempDir
    static Path folder;

    private static Path jar;

    @BeforeAll
    static void build() throws IOException {
        jar = TestBundles.build(folder, "1.0.0", """
                public class Brittle implements RiskControl {
                    public Declaration declaration() { return Declaration.of("brittle", "", "Fails."); }
                    public void onTraded(Order order, int quantity, Price price, Workspace workspace) {
                        if (order.id().equals("q.bid")) throw new IllegalStateException();
                    }
                    public Verdict proceed(Order order, Price price, Context context) {
                        if (order.leaves() < order.quantity()) throw new IllegalStateException();
                        return Verdict.PASS;
                    }
                    public PriceRange stockRange(Order order, Context context) {
                        if (context.optionClass().stock().bid().equals(Price.parse("19.95"))) throw new IllegalStateException();
                        return PriceRange.ANY;
                    }
                }
                """);
    }

    private static String setUp() {
        return """
                install "%s"
                class XYZ
                series C20 XYZ270219C00020000
                enable brittle class=XYZ
                """.formatted(jar);
    }

    @Test
    void aFaultOnAFinishedOrderIsNotVisitedOnTheNextOne() {
        Shipped.check(setUp() + """
                enable max-size class=XYZ contracts=50
                order s1 sell 10 C20 2.18
                quote q C20 5 2.18 2.24 52
                > alert order=q.bid reason=plugin-fault
                > fill order=q.bid qty=5 leaves=0
                > fill order=s1 qty=5
                > rejected order=q.ask reason=max-size
                > no cancelled
                """);
    }

    @Test
    void aControlCannotStopAnOrderThatTradesOnlyInFullHalfway() {
        Shipped.check(setUp() + """
                class XYZ auction-ms=100
                series C25 XYZ270219C00025000
                away C20 2.00 2.50
                away C25 1.00 1.10

                scenario all or none
                order x1 buy 10 +1:C20,-1:C25 market aon=yes
                > auction order=x1
                respond r1 sell 4 1.00 auction=x1
                respond r2 sell 6 1.05 auction=x1
                wait 100ms
                > fill order=x1 qty=4
                > fill order=x1 qty=6 leaves=0
                > fill order=r1
                > fill order=r2

                scenario fill or kill
                order s1 sell 4 C20 2.10
                order s2 sell 6 C20 2.20
                order b1 buy 10 C20 market tif=fok
                > trade qty=4
                > trade qty=6
                """);
    }

    @Test
    void aSaleOfStockThatNobodyMarkedIsNeverSent() throws IOException {
        Path careless = TestBundles.build(folder, "1.0.0", """
                public class Careless implements OrderType {
                    public Declaration declaration() { return Declaration.of("careless", "", "Checks nothing."); }
                    public boolean isCross() { return true; }
                    public Verdict check(Order order, Context context) { return Verdict.PASS; }
                    public Proposal price(Match match, Context context) {
                        return Proposal.trade(List.of(Price.parse("2.00")), Price.parse("20.00"));
                    }
                }
                """);
        Shipped.check(setUp() + """
                install "%s"
                enable careless class=XYZ
                stock XYZ 20.00 20.05
                order q1 sell 1 -1:C20,+100:XYZ 18.00 type=careless
                > cancelled order=q1 reason=plugin-fault
                > cancelled order=q1.1 reason=plugin-fault
                > no stock-order
                order q2 sell 1 -1:C20,+100:XYZ 18.00 type=careless mark=short
                > stock-order mark=short
                """.formatted(careless));
    }

    @Test
    void aRestoreAsksNoControlAnything() {
        ScenarioFile file = Shipped.READER.read("text", setUp() + """
                strategy BUYWRITE -1:C20 +100:XYZ
                enable stock-option class=XYZ
                stock XYZ 20.00 20.05
                away C20 2.00 2.10
                order b1 buy 1 BUYWRITE 15.00
                stock XYZ 19.95 19.99
                """, folder);
        List<Line> events = new ArrayList<>();
        Supplier<Engine> engines = () -> new Engine(
                Venue.SCENARIO, Shipped.HOST, new MemoryLedger(), new EventText(Venue.SCENARIO, events::add));
        Engine engine = engines.get();
        Shipped.HOST.shipped().forEach(plugin -> engine.apply(new Command.Install(plugin.name())));
        file.scenarios().get(0).steps().forEach(step -> step.commands().forEach(engine::apply));
        ByteSink state = new ByteSink();
        engine.save(state);
        engines.get().restore(new ByteSource(state.toArray()));

        assertThat(events).extracting(Line::verb).containsExactly("accepted", "booked");
    }
}
