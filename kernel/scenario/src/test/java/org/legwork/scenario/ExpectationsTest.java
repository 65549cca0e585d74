package org.legwork.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectationsTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            no lines allow an order to rest     |                          | accepted; booked              | true
            and nothing more                    |                          | accepted; replaced            | false
            a kind not named is not checked     | trade                    | trade; fill                   | true
            but a cancel always is              | trade                    | trade; cancelled              | false
            and so is a rejection               | no trade                 | rejected                      | false
            a kind that is named pairs off      | fill                     | fill; fill                    | false
            an event serves one line only       | fill qty=1; fill qty=1   | fill qty=1; fill qty=2        | false
            a loose line gives way to a strict  | fill; fill qty=1         | fill qty=1; fill qty=2        | true
            numbers compare by value            | fill price=1.5 qty=+2    | fill price=1.50 qty=2         | true
            names compare as text               | fill order=01            | fill order=1                  | false
            a key that is absent does not match | fill stock-qty=0         | fill                          | false
            no forbids its kind                 | no fill                  | trade; fill                   | false
            and no other                        | no fill                  | trade                         | true
            """)
    void pairsLinesWithEvents(String rule, @Nullable String wanted, String events, boolean met) {
        Expectations expectations = new Expectations();
        Stream.ofNullable(wanted).flatMap(lines -> Stream.of(lines.split(";"))).forEach(expectations::add);

        assertThat(expectations.areMetBy(
                        Stream.of(events.split(";")).map(Line::parse).toList()))
                .as(rule)
                .isEqualTo(met);
    }

    @ParameterizedTest
    @CsvSource({"canceled,did you mean 'cancelled'?", "no,> no KIND", "no fill qty=1,> no KIND", "fill a,key=value"})
    void saysWhatIsWrongWithALine(String line, String message) {
        assertThatThrownBy(() -> new Expectations().add(line)).hasMessageContaining(message);
    }
}
