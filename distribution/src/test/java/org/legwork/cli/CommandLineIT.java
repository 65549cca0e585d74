package org.legwork.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.legwork.scenario.ScenarioFile;
import org.legwork.scenario.ScenarioReader;

class CommandLineIT {
    private static final String TRADE = """
            class XYZ
            series C XYZ270115C00100000
            scenario a café's trade
            order s1 sell 1 C 1.10
            order b1 buy 1 C 1.10  # crosses
            > trade price=1.1
            """;

    private record Result(int status, String out, String err) {}

    @TempDir
    Path folder;

    @Test
    void theLauncherPrintsATranscriptInUtf8WhateverTheLocale() throws Exception {
        write("trade.scenario", TRADE.replace("> trade price=1.1", "> no trade"));
        ProcessBuilder launcher = new ProcessBuilder(
                        "bash", Shipped.HOME.resolve("bin/legwork").toString(), "run", "trade.scenario")
                .directory(folder.toFile())
                .redirectErrorStream(true);
        launcher.environment().put("LC_ALL", "C");
        launcher.environment().remove("JAVA_TOOL_OPTIONS");

        Process process = launcher.start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo("""
                class XYZ
                series C XYZ270115C00100000

                scenario a café's trade
                order s1 sell 1 C 1.10
                > accepted order=s1
                > booked order=s1 price=1.10 qty=1
                order b1 buy 1 C 1.10
                > accepted order=b1
                > trade id=T1 series=C qty=1 price=1.10 buy=b1 sell=s1
                > fill order=b1 qty=1 price=1.10 leaves=0
                > fill order=s1 qty=1 price=1.10 leaves=0
                """);
        assertThat(process.waitFor()).isZero();
    }

    @Test
    void testShowsEachFailureCountsAndExitsOne() throws IOException {
        write("good.scenario", TRADE);
        write("notes.txt", "not a scenario");
        Files.createDirectory(folder.resolve("deeper"));
        String bad = write("deeper/bad.scenario", TRADE.replace("price=1.1", "price=1.2"));

        Result result = legwork("test", folder.toString());

        assertThat(result.status).isEqualTo(1);
        assertThat(result.out)
                .containsSubsequence(bad + ":5: ", "wanted:", "> trade price=1.2", "got:", "price=1.10")
                .endsWith("1 passed, 1 failed\n");
    }

    @Test
    void filesMayBeSavedAsEditorsSaveThem() throws IOException {
        String windows = "\ufeff" + TRADE.replace("\n", "\r\n");
        write("bom.scenario", windows);
        write("mac.scenario", TRADE.replace("\n", "\r").replace(' ', '\t').strip());
        write("SHOUT.SCENARIO", TRADE.toUpperCase(Locale.ROOT));
        Files.writeString(folder.resolve("le.scenario"), windows, StandardCharsets.UTF_16LE);
        Files.writeString(folder.resolve("be.scenario"), windows, StandardCharsets.UTF_16BE);
        Files.writeString(folder.resolve("latin.scenario"), TRADE, StandardCharsets.ISO_8859_1);

        assertThat(legwork("test", folder.toString())).isEqualTo(new Result(0, "6 passed, 0 failed\n", ""));
    }

    @ParameterizedTest
    @CsvSource({"run,ordr b2 buy 1 C 1.10,order", "test,> fil order=b1,fill", "run,order b2 buy 1 C 1.10 dril=0.1,drill"
    })
    void anUnreadableLineStopsEverythingBeforeItRuns(String command, String line, String meant) throws IOException {
        String bad = write("bad.scenario", TRADE + line);

        Result result = legwork(command, write("good.scenario", TRADE), bad);

        assertThat(result.status).isEqualTo(2);
        assertThat(result.out).isEmpty();
        assertThat(result.err)
                .hasLineCount(1)
                .containsSubsequence(bad + ":7: ", "expected", "did you mean '" + meant + "'?");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "test", "chain"})
    void aMissingFileIsOneLine(String command) {
        Result result = legwork(command, folder.resolve("missing").toString());

        assertThat(result.status).isEqualTo(2);
        assertThat(result.err).hasLineCount(1).startsWith(folder.resolve("missing") + ": ");
    }

    @Test
    void helpAndVersionExitZeroAndMisuseTwo() {
        assertThat(legwork("--help").out).contains("run", "test", "chain", "features");
        assertThat(legwork("--version").out).startsWith("legwork ");
        assertThat(legwork("run", "--help").status).isZero();
        assertThat(legwork().status).isEqualTo(2);
        assertThat(legwork("run").status).isEqualTo(2);
        assertThat(legwork("tset").err).contains("'tset'").doesNotContain("Exception");
    }

    @Test
    void aChainPrintsTheLinesThatAScenarioLoads() throws IOException {
        String chain = write("chain.csv", """
                symbol,bid,ask,quote date
                XYZ270115C00100000,1.00,1.10,2027-01-04
                nonsense,1.00,1.10,2027-01-04
                """);
        String show = "show XYZ270115C00100000\n> market nbb=1.00 nbo=1.10\n";

        Result result = legwork("chain", chain);

        assertThat(result.status).isZero();
        assertThat(result.err).contains("nonsense");
        write("pasted.scenario", result.out + show);
        write("loaded.scenario", "chain chain.csv\n" + show);
        assertThat(legwork("test", folder.toString()).out).isEqualTo("2 passed, 0 failed\n");
    }

    @Test
    void theTranscriptOfSeveralFilesPasses() throws IOException {
        String plain =
                write("plain.scenario", "class XYZ tick=standard\nseries C XYZ270115P00100000\norder s1 sell 1 C 1.01");

        String transcript = legwork("run", write("trade.scenario", TRADE), plain, plain).out;

        assertThat(transcript).containsSubsequence("> trade", "reason=tick", "reason=tick");
        Shipped.check(transcript);
    }

    @Test
    void everyTranscriptOfTheKernelsScenariosPasses() {
        for (Path path : ScenarioReader.find(Shipped.ROOT.resolve("kernel/engine/src/test/scenarios"))) {
            ScenarioFile file = Shipped.READER.read(path);
            StringJoiner transcript = new StringJoiner("\n");
            Shipped.RUNNER.transcribe(file, transcript::add);

            Shipped.check(transcript.toString());
        }
    }

    @Test
    void featuresListsRulesSettingsAndDefaults() {
        assertThat(legwork("features").out)
                .containsSubsequence("max-size", "Rule 21.17", "contracts=", "default 25000");
    }

    @Test
    void theManualsPageOfFeaturesIsCurrent() {
        assertThat(Shipped.ROOT.resolve("docs/features.md"))
                .as("to renew it: ./legwork features --markdown > docs/features.md")
                .content(UTF_8)
                .isEqualTo(legwork("features", "--markdown").out);
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private static Result legwork(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err, true), arguments);
        return new Result(status, out.toString(), err.toString());
    }
}
