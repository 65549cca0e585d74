package org.legwork.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class KeyTest {
    private static final Key<Price> BUFFER = Key.price("buffer", "0", "5", "How far.");

    @Test
    void aRangeIncludesItsEndsAndIsNamedInARefusal() {
        assertThat(BUFFER.parse("0")).isEqualTo(Price.ZERO);
        assertThat(BUFFER.parse("5")).isEqualTo(Price.ofCents(500));
        for (String text : List.of("-0.0001", "5.0001", "wide")) {
            assertThatThrownBy(() -> BUFFER.parse(text))
                    .hasMessage("buffer=" + text + " is not allowed, expected a price from 0.00 to 5.00");
        }
    }

    @Test
    void aChoiceIsSpeltWithHyphensInAnyCase() {
        Key<Capacity> capacity = Key.choice("cap", Capacity.class, "For whom.");

        assertThat(capacity.parse("Broker-Dealer")).isEqualTo(Capacity.BROKER_DEALER);
        assertThatThrownBy(() -> capacity.parse("dealer")).hasMessageContaining("one of customer, professional");
    }

    @Test
    void aBadNameOrDefaultFailsWhenItIsDeclared() {
        assertThatThrownBy(() -> Key.flag("Two words", "")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> BUFFER.orElse("6")).hasMessageContaining("buffer=6");
    }
}
