package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/**
 * Runs the manual. The word after a block's opening fence says how it is checked:
 *
 * <ul>
 *   <li>{@code scenario} passes as a test, and {@code toml} is read as a configuration;
 *   <li>{@code java} is an excerpt of a source that the build compiles, where {@code // ...} skips lines;
 *   <li>in {@code sh}, each {@code legwork} line parses, and the quick ones on the project's files are run;
 *   <li>in {@code console}, each {@code $ legwork} line prints what follows it, where {@code ...} skips lines.
 * </ul>
 */
class ManualIT {
    private static final Pattern BLOCK =
            Pattern.compile("^( *)```(\\w*)\\n(.*?)^ *```$", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!\\w+:|#)([^)#\\s]+)[^)]*\\)");
    private static final Pattern COMMAND = Pattern.compile("^(?:sudo (?:-u \\S+ )?)?(?:\\S*/)?legwork (.*)");
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");
    private static final Set<String> QUICK = Set.of("run", "test", "chain", "features", "check");
    private static final Set<String> PROSE = Set.of("text", "json", "mermaid", "xml", "csv");

    @TempDir
    static Path folder;

    @TestFactory
    Stream<DynamicNode> pages() throws IOException {
        List<DynamicNode> tests = new ArrayList<>();
        for (Path page : files("glob:{README.md,docs/*.md}")) {
            String text = Files.readString(page);
            String name = Shipped.ROOT.relativize(page).toString();
            tests.add(DynamicTest.dynamicTest(
                    name + " links",
                    () -> assertThat(LINK.matcher(text).results().map(link -> page.resolveSibling(link.group(1))))
                            .allMatch(Files::exists)));
            BLOCK.matcher(text).results().forEach(block -> {
                String place =
                        name + ":" + text.substring(0, block.start(3)).lines().count();
                tests.add(DynamicTest.dynamicTest(
                        place,
                        () -> checkAt(place, block.group(2), block.group(3).replaceAll("(?m)^" + block.group(1), ""))));
            });
        }
        return tests.stream();
    }

    private static void checkAt(String place, String language, String text) throws IOException {
        try {
            check(language, text);
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError(place + ": " + e.getMessage(), e);
        }
    }

    private static void check(String language, String text) throws IOException {
        switch (language) {
            case "scenario" -> Shipped.check(text);
            case "toml" ->
                Cli.run("check", Files.writeString(folder.resolve("legwork.toml"), text))
                        .ok();
            case "java" ->
                assertThat(files("glob:**/src/{main,test}/java/**.java"))
                        .as("a source that holds the excerpt")
                        .filteredOn(source -> isExcerpt(text, "// ...", read(source)))
                        .isNotEmpty();
            case "sh" ->
                text.replace("\\\n", " ")
                        .lines()
                        .flatMap(line -> arguments(line).stream())
                        .forEach(ManualIT::tryOut);
            case "console" -> Stream.of(text.split("(?m)^\\$ ", -1)).skip(1).forEach(ManualIT::converse);
            default -> assertThat(language).as("the word after the fence").isIn(PROSE);
        }
    }

    private static void tryOut(List<String> arguments) {
        try (Wiring wiring =
                new Wiring(new Terminal(new PrintWriter(new StringWriter()), new PrintWriter(new StringWriter())))) {
            CommandLine.ParseResult parsed = Main.commandLine(wiring).parseArgs(arguments.toArray(String[]::new));
            if (parsed.hasSubcommand()
                    && QUICK.contains(arguments.get(0))
                    && arguments.stream().skip(1).allMatch(word -> Files.exists(Shipped.ROOT.resolve(word)))) {
                run(arguments).ok();
            }
        }
    }

    private static void converse(String exchange) {
        String[] parts = exchange.split("\n", 2);
        Cli cli = run(arguments(parts[0]).orElseThrow(() -> new AssertionError("not a legwork command: " + parts[0])));
        String printed = (cli.out() + cli.err()).replace(Shipped.ROOT + "/", "");
        assertThat(isExcerpt(parts[1], "...", printed))
                .as("%s printed:%n%s", parts[0], printed)
                .isTrue();
    }

    /** As if from the project's root. */
    private static Cli run(List<String> arguments) {
        return Cli.run(Stream.concat(
                        Stream.of(arguments.get(0)),
                        arguments.stream()
                                .skip(1)
                                .map(word ->
                                        Files.exists(Shipped.ROOT.resolve(word)) ? Shipped.ROOT.resolve(word) : word))
                .toArray());
    }

    /** Those of a line that starts legwork, up to a comment, a pipe or a redirection. */
    private static Optional<List<String>> arguments(String line) {
        return COMMAND.matcher(line.strip())
                .results()
                .findFirst()
                .map(command -> WORD.matcher(command.group(1))
                        .results()
                        .map(word -> word.group())
                        .takeWhile(word -> !word.matches("([#|<>&;]|2>).*"))
                        .map(word -> word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
                        .toList());
    }

    private static boolean isExcerpt(String excerpt, String gap, String whole) {
        List<String> rest = stripped(whole);
        for (String part : excerpt.split("(?m)^ *" + Pattern.quote(gap) + "$", -1)) {
            int at = Collections.indexOfSubList(rest, stripped(part));
            if (at < 0) {
                return false;
            }
            rest = rest.subList(at + stripped(part).size(), rest.size());
        }
        return true;
    }

    private static List<String> stripped(String text) {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    }

    private static List<Path> files(String pattern) throws IOException {
        PathMatcher matcher = Shipped.ROOT.getFileSystem().getPathMatcher(pattern);
        try (Stream<Path> tree = Files.walk(Shipped.ROOT)) {
            return tree.filter(file -> matcher.matches(Shipped.ROOT.relativize(file)))
                    .sorted()
                    .toList();
        }
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
