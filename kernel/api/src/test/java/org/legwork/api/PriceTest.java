package org.legwork.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceTest {
    @ParameterizedTest
    @CsvSource({
        "1.05,10500,1.05",
        "+3,30000,3.00",
        ".5,5000,0.50",
        "-0.2525,-2525,-0.2525",
        "1.005,10050,1.0050",
        "2.10000000,21000,2.10",
        "-0,0,0.00",
        "999999999999.9999,9999999999999999,999999999999.9999"
    })
    void readsAndWritesDollarsExactly(String text, long units, String written) {
        assertThat(Price.parse(text).units()).isEqualTo(units);
        assertThat(Price.ofUnits(units)).hasToString(written).isEqualTo(Price.parse(written));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".", "1,05", "1e2", "$1", " 1", "NaN", "1.00001", "9999999999999999999"})
    void neverRoundsOrGuesses(String text) {
        assertThatThrownBy(() -> Price.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith("expected a price");
    }

    @ParameterizedTest
    @CsvSource({"1.07,1.05,1.10", "1.05,1.05,1.05", "-1.07,-1.10,-1.05", "-0.0001,-0.05,0.00"})
    void roundsToAStepOnEitherSideOfZero(String price, String floor, String ceiling) {
        assertThat(Price.parse(price).floor(Price.ofCents(5))).hasToString(floor);
        assertThat(Price.parse(price).ceiling(Price.ofCents(5))).hasToString(ceiling);
    }

    @Test
    void throwsRatherThanOverflows() {
        Price most = Price.ofUnits(Long.MAX_VALUE);

        assertThatThrownBy(() -> most.plus(Price.CENT)).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> most.negate().minus(Price.CENT)).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(() -> most.times(2)).isInstanceOf(ArithmeticException.class);
    }

    @ParameterizedTest
    @ValueSource(longs = {-1_048_577, -1_048_576, 1_048_575, 1_048_576})
    void keepsItsValueAtTheEdgesOfTheSharedPrices(long cents) {
        assertThat(Price.ofCents(cents).units()).isEqualTo(100 * cents);
    }
}
