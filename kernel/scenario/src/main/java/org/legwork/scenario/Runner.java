package org.legwork.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.legwork.engine.Engine;
import org.legwork.engine.Plugin;
import org.legwork.engine.Plugins;
import org.legwork.engine.Venue;
import org.legwork.engine.command.Command;
import org.legwork.engine.event.MemoryLedger;

/** Plays scenarios, each on a fresh exchange that has the given bundles installed and none enabled. */
public final class Runner {
    /** A step whose events were not the wanted ones. */
    public record Failure(String file, Scenario scenario, Step step, List<Line> got) {
        /** The place, the command, what was wanted and what came. */
        @Override
        public String toString() {
            List<String> wanted = step.expectations().lines();
            return file + ":" + step.line() + ": failed" + (scenario.line() == 0 ? "" : ": " + scenario.name())
                    + "\n  " + step.text()
                    + section("wanted", wanted, "nothing but accepted and booked")
                    + section("got", got, "no event");
        }

        private static String section(String title, List<?> lines, String ifNone) {
            return "\n  " + title + ":"
                    + (lines.isEmpty()
                            ? " " + ifNone
                            : lines.stream().map(line -> "\n    > " + line).collect(Collectors.joining()));
        }
    }

    private final Plugins plugins;
    private final List<Plugin> installed;

    /** The bundles stay loaded between scenarios, so a fresh exchange costs next to nothing. */
    public Runner(Plugins plugins, List<Plugin> installed) {
        this.plugins = plugins;
        this.installed = installed;
    }

    /** Plays the set-up and then one scenario, and gives each step with its events until {@code listener} says stop. */
    public void play(ScenarioFile file, Scenario scenario, BiPredicate<Step, List<Line>> listener) {
        play(file, scenario, Venue.SCENARIO, listener);
    }

    void play(ScenarioFile file, Scenario scenario, Venue wording, BiPredicate<Step, List<Line>> listener) {
        List<Line> events = new ArrayList<>();
        Engine engine = new Engine(Venue.SCENARIO, plugins, new MemoryLedger(), new EventText(wording, events::add));
        installed.forEach(plugin -> engine.apply(new Command.Install(Plugins.BY_HASH + plugin.hash())));
        for (List<Step> steps : List.of(file.setUp(), scenario.steps())) {
            for (Step step : steps) {
                step.commands().forEach(engine::apply);
                if (!listener.test(step, List.copyOf(events))) {
                    return;
                }
                events.clear();
            }
        }
    }

    /** The first step that fails, since those after it would only repeat the news. */
    public Optional<Failure> check(ScenarioFile file, Scenario scenario) {
        List<Failure> failures = new ArrayList<>();
        // With the firms named, as a server names them, so that a server's transcript can be checked too.
        play(file, scenario, Venue.SERVER, (step, events) -> {
            if (!step.expectations().areMetBy(events)) {
                failures.add(new Failure(file.name(), scenario, step, events));
            }
            return failures.isEmpty();
        });
        return failures.stream().findFirst();
    }

    /** Gives the transcript line by line: the set-up once, then each scenario. */
    public void transcribe(ScenarioFile file, Consumer<String> out) {
        transcribe(file, new Scenario("", 0, List.of()), 0, out);
        for (Scenario scenario : file.scenarios()) {
            if (scenario.line() != 0) {
                out.accept("");
                out.accept("scenario " + scenario.name());
            }
            transcribe(file, scenario, scenario.line(), out);
        }
    }

    /** Gives one transcript of several files. They share no set-up, so each scenario shows its own. */
    public void transcribeAll(List<ScenarioFile> files, Consumer<String> out) {
        for (ScenarioFile file : files) {
            out.accept("# " + Line.quote(file.name()));
            for (Scenario scenario : file.scenarios()) {
                out.accept("scenario " + (scenario.line() == 0 ? Line.quote(file.name()) : scenario.name()));
                transcribe(file, scenario, 0, out);
                out.accept("");
            }
        }
    }

    private void transcribe(ScenarioFile file, Scenario scenario, int afterLine, Consumer<String> out) {
        play(file, scenario, (step, events) -> {
            if (step.line() > afterLine) {
                out.accept(step.text());
                events.forEach(event -> out.accept("> " + event));
            }
            return true;
        });
    }
}
