package org.legwork.simulator.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.legwork.api.OsiSymbol;

/** Any text is an OSI symbol that prints as one, or is told what was expected. */
public final class SymbolTarget {
    private SymbolTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        OsiSymbol symbol;
        try {
            symbol = OsiSymbol.parse(new String(input, UTF_8));
        } catch (IllegalArgumentException e) {
            if (!e.getMessage().startsWith("expected ")) {
                throw new AssertionError("the error does not say what was expected", e);
            }
            return;
        }
        if (!OsiSymbol.parse(symbol.toString()).equals(symbol)) {
            throw new AssertionError(symbol + " reads back as another symbol");
        }
    }
}
