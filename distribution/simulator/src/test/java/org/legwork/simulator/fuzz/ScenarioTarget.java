package org.legwork.simulator.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.legwork.engine.Plugins;
import org.legwork.engine.command.Command;
import org.legwork.scenario.CommandText;
import org.legwork.scenario.Grammar;
import org.legwork.scenario.Line;
import org.legwork.scenario.Runner;
import org.legwork.scenario.Scenario;
import org.legwork.scenario.ScenarioFile;
import org.legwork.scenario.ScenarioReader;
import org.legwork.scenario.UnreadableException;

/** Any text is a scenario that runs, or is refused with its line. */
public final class ScenarioTarget {
    /** The text must not get to name a file. */
    private static final Plugins NO_BUNDLES = source -> {
        throw new IllegalArgumentException("no bundle is at hand");
    };

    private static final ScenarioReader READER = new ScenarioReader(NO_BUNDLES, List.of(), file -> {
        throw new IOException("no chain is at hand");
    });

    private ScenarioTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        ScenarioFile file;
        try {
            file = READER.read("input", new String(input, UTF_8), Path.of(""));
        } catch (UnreadableException e) {
            if (!Pattern.compile("input:\\d+: \\S").matcher(e.getMessage()).lookingAt()) {
                throw new AssertionError("the error does not give the place and the cause", e);
            }
            return;
        }
        Runner runner = new Runner(NO_BUNDLES, List.of());
        for (Scenario scenario : file.scenarios()) {
            runner.play(file, scenario, (step, events) -> {
                step.expectations().areMetBy(events);
                step.commands().forEach(ScenarioTarget::requireReadsBack);
                return true;
            });
        }
    }

    /** The journal and the audit trail hold commands as their lines. */
    private static void requireReadsBack(Command command) {
        String line = CommandText.of(command).toString();
        String again = CommandText.of(Grammar.TRUSTING.parse(Line.parse(line))).toString();
        if (!again.equals(line)) {
            throw new AssertionError(line + " reads back as " + again);
        }
    }
}
