package org.legwork.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.legwork.cli.Eventually.eventually;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What has left a server by its routes, and what came back, read from its data folder. */
record Routed(Path data) {
    /** The journal so far, as a transcript. */
    String journal() {
        return Cli.run("replay", "--data", data).ok();
    }

    String bundles() {
        return Cli.run("bundles", "--data", data).ok();
    }

    void awaitConnected(String broker) {
        eventually(() -> assertThat(bundles()).doesNotContain("broker " + broker + " is not connected"));
    }

    List<Path> files(String route) throws IOException {
        try (Stream<Path> all = Files.list(data.resolve("routes").resolve(route))) {
            return all.filter(file -> file.getFileName().toString().startsWith("2"))
                    .sorted()
                    .toList();
        }
    }

    List<Map<String, String>> tape() throws IOException {
        List<Map<String, String>> reports = new ArrayList<>();
        for (Path file : files("tape")) {
            for (String line : wholeLines(file).lines().toList()) {
                Map<String, String> report = new HashMap<>();
                try (JsonParser json = new JsonFactory().createParser(line)) {
                    json.nextToken();
                    while (json.nextValue().isScalarValue()) {
                        report.put(json.currentName(), json.getText());
                    }
                }
                reports.add(report);
            }
        }
        return reports;
    }

    List<Map<String, String>> clearing() throws IOException {
        List<Map<String, String>> rows = new ArrayList<>();
        for (Path file : files("clearing")) {
            try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(wholeLines(file))) {
                csv.forEach(row -> rows.add(row.getFieldsAsMap()));
            }
        }
        return rows;
    }

    /** The last line may be half written. */
    private static String wholeLines(Path file) throws IOException {
        String text = new String(Files.readAllBytes(file), UTF_8);
        return text.substring(0, text.lastIndexOf('\n') + 1);
    }

    /** Waits until both files hold exactly the journal's trades and rulings, in order. */
    void awaitFilesMatchJournal() {
        List<String> wanted = new ArrayList<>();
        Pattern.compile("(?m)^> (trade|adjusted|nullified) (?:id|trade)=(T\\d+)")
                .matcher(journal())
                .results()
                .forEach(event -> wanted.add((wanted.size() + 1) + " " + event.group(1) + " " + event.group(2)));
        assertThat(wanted).isNotEmpty();
        eventually(() -> {
            for (List<Map<String, String>> file : List.of(tape(), clearing())) {
                assertThat(file.stream()
                                .map(row -> row.get("sequence") + " " + row.get("event") + " " + row.get("trade")))
                        .containsExactlyElementsOf(wanted);
            }
        });
    }
}
