package org.legwork.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OsiSymbolTest {
    @ParameterizedTest
    @ValueSource(strings = {"XYZ1270115P00002500", "XYZ1  270115P00002500", " xyz1270115p00002500 "})
    void readsFromTheRightWhateverThePaddingAndCase(String text) {
        assertThat(OsiSymbol.parse(text))
                .isEqualTo(new OsiSymbol("XYZ1", LocalDate.of(2027, 1, 15), Right.PUT, Price.parse("2.50")))
                .hasToString("XYZ1270115P00002500");
    }

    @ParameterizedTest
    @ValueSource(strings = {"A000101C00000001", "BRK.B991231P99999999"})
    void writesWhatItRead(String text) {
        assertThat(OsiSymbol.parse(text)).hasToString(text);
    }

    @ParameterizedTest
    @CsvSource({
        "XYZ270230C00100000,real date",
        "XYZ270115X00100000,C or P",
        "XYZ270115C0010000,8 digits",
        "270115C00100000,root",
        "XYZ270115C00000000,strike from 0.001"
    })
    void saysWhatWasExpected(String text, String expected) {
        assertThatThrownBy(() -> OsiSymbol.parse(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(expected);
    }
}
