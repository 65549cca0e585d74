package org.legwork.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineTest {
    private static final String AWKWARD = "ab1 =#\"\\nu0>\n\r\t\0\u00a0\u2028\u202e\ud83d\ude00é";

    @Test
    void anyTextSurvivesAsAnArgumentAndAValueAndStaysOnOneLine() {
        Random random = new Random(1);
        Supplier<String> text = () -> random.ints(random.nextInt(9), 0, AWKWARD.length())
                .mapToObj(i -> AWKWARD.substring(i, i + 1))
                .collect(Collectors.joining());
        for (int i = 0; i < 5_000; i++) {
            Line line = Line.of("verb", text.get(), text.get()).with("key", text.get());

            String written = new String(line.toString().getBytes(UTF_8), UTF_8);

            assertThat(written.lines()).hasSize(1);
            assertThat(Line.parse(written + " # a \"comment")).isEqualTo(line);
        }
    }

    @Test
    void verbsAndKeysLoseTheirCaseAndNothingElseDoes() {
        assertThat(Line.parse("\tORDER  Ab\u00a0C TEXT=\"x # Y\" ref=a=b dir=\"C:\\temp\""))
                .isEqualTo(new Line(
                        "order", List.of("Ab", "C"), Map.of("text", "x # Y", "ref", "a=b", "dir", "C:\\temp")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a text="open | a quote is left open
            a k=1 k=2    | k= is given twice
            a k= 1       | '1' comes after the keys
            a k =1       | has no key before it
            k=1          | no verb
            """)
    void saysWhatIsWrong(String line, String message) {
        assertThatThrownBy(() -> Line.parse(line))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(message);
    }
}
