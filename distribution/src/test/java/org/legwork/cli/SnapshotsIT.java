package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.legwork.engine.Engine;
import org.legwork.engine.Plugins;
import org.legwork.engine.Venue;
import org.legwork.engine.command.Command;
import org.legwork.engine.event.Ledger;
import org.legwork.engine.event.StockLegRecord;
import org.legwork.engine.event.TradeRecord;
import org.legwork.engine.event.TradeView;
import org.legwork.journal.ByteSink;
import org.legwork.journal.ByteSource;
import org.legwork.scenario.EventText;
import org.legwork.scenario.Line;
import org.legwork.scenario.Scenario;
import org.legwork.scenario.ScenarioFile;
import org.legwork.scenario.ScenarioReader;
import org.legwork.scenario.Step;

/** For every scenario, cut at every line: a snapshot and the rest give the same events as the whole. */
class SnapshotsIT {
    private static final class CopyableLedger implements Ledger {
        private final SortedMap<Long, TradeRecord> trades = new TreeMap<>();
        private final Map<Long, StockLegRecord> legs = new HashMap<>();

        CopyableLedger copy() {
            CopyableLedger copy = new CopyableLedger();
            copy.trades.putAll(trades);
            copy.legs.putAll(legs);
            return copy;
        }

        @Override
        public void add(TradeView trade) {
            update(trade.toRecord());
        }

        @Override
        public void update(TradeRecord trade) {
            trades.put(trade.id(), trade);
        }

        @Override
        public void update(StockLegRecord leg) {
            legs.put(leg.id(), leg);
        }

        @Override
        public TradeRecord trade(long id) {
            return trades.get(id);
        }

        @Override
        public StockLegRecord stockLeg(long id) {
            return legs.get(id);
        }

        @Override
        public List<TradeRecord> tradesOf(String id) {
            return trades.values().stream()
                    .filter(trade -> trade.buyer().orderId().equals(id)
                            || trade.seller().orderId().equals(id))
                    .toList();
        }
    }

    private record Cut(Step after, ByteSink state, CopyableLedger ledger, int eventsSoFar) {}

    @TestFactory
    Stream<DynamicTest> everyCut() throws IOException {
        return Shipped.scenarioFolders().stream()
                .flatMap(folder -> ScenarioReader.find(folder).stream())
                .map(Shipped.READER::read)
                .map(file -> DynamicTest.dynamicTest(
                        file.name(), () -> file.scenarios().forEach(scenario -> cutEverywhere(file, scenario))));
    }

    private static void cutEverywhere(ScenarioFile file, Scenario scenario) {
        List<Step> steps =
                Stream.concat(file.setUp().stream(), scenario.steps().stream()).toList();
        List<Line> whole = new ArrayList<>();
        CopyableLedger ledger = new CopyableLedger();
        Engine engine = engine(ledger, whole);
        Shipped.HOST.shipped().forEach(plugin -> engine.apply(new Command.Install(Plugins.BY_HASH + plugin.hash())));
        List<Cut> cuts = new ArrayList<>();
        for (Step step : steps) {
            step.commands().forEach(engine::apply);
            cuts.add(new Cut(step, saved(engine), ledger.copy(), whole.size()));
        }
        // The shared set-up is cut for the file's first scenario only, since it is the same for the others.
        for (int i = scenario.equals(file.scenarios().get(0))
                        ? 0
                        : Math.max(0, file.setUp().size() - 1);
                i < cuts.size();
                i++) {
            Cut cut = cuts.get(i);
            List<Line> rest = new ArrayList<>();
            Engine restored = engine(cut.ledger, rest);
            restored.restore(new ByteSource(cut.state.toArray()));
            steps.subList(i + 1, steps.size()).forEach(step -> step.commands().forEach(restored::apply));
            String place = file.name() + ":" + cut.after.line();
            assertThat(rest).as(place).isEqualTo(whole.subList(cut.eventsSoFar, whole.size()));
            assertThat(saved(restored).toArray())
                    .as(place)
                    .isEqualTo(cuts.get(cuts.size() - 1).state.toArray());
        }
    }

    private static Engine engine(Ledger ledger, List<Line> events) {
        return new Engine(Venue.SCENARIO, Shipped.HOST, ledger, new EventText(Venue.SCENARIO, events::add));
    }

    private static ByteSink saved(Engine engine) {
        ByteSink state = new ByteSink();
        engine.save(state);
        return state;
    }
}
