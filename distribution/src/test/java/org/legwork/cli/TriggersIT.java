package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.legwork.api.Price;
import org.legwork.scenario.Line;

/**
 * A strategy is looked at only when a trigger fires. A {@code class} line looks at them all, so if no trigger is ever
 * missed, one that changes no setting finds nothing to do.
 */
class TriggersIT {
    private static final String LOOK = "class XYZ";
    private static final List<String> SERIES = List.of("A", "B", "C");

    /** With its price while every series is at 2.00 and the stock at 100.00, in cents. */
    private record Spread(String legs, int cents) {}

    private static final List<Spread> SPREADS = List.of(
            new Spread("+1:A,-1:B", 0),
            new Spread("+3:B,-2:A", 200),
            new Spread("+1:A,-2:B,+1:C", 0),
            new Spread("+1:B,+1:C", 400),
            new Spread("-1:A,+100:XYZ", 9_800),
            new Spread("+1:B,+1:C,-47:XYZ", -4_300));

    @Test
    void lookingAtEveryStrategyFindsNothingThatTheTriggersMissed() {
        Random random = new Random(1);
        StringJoiner text = new StringJoiner("\n").add("""
                class XYZ tick=all-penny
                series A XYZ270115C00100000
                series B XYZ270115C00105000
                series C XYZ270115C00110000
                enable stock-option class=XYZ
                stock XYZ 100.00 100.02""");
        for (int scenario = 0; scenario < 80; scenario++) {
            text.add("scenario " + scenario);
            for (int i = 0; i < 100; i++) {
                // Looking arms the triggers anew, so they are left to wear for a while first.
                text.add(command(random, i) + (random.nextInt(8) == 0 ? "\n" + LOOK : ""));
            }
        }
        List<Line> followed = new ArrayList<>();

        Shipped.play(text.toString(), (step, events) -> {
            if (step.text().equals(LOOK)) {
                assertThat(events).as("line %d", step.line()).isEmpty();
            } else if (step.text().matches("(away|stock) .*")) {
                followed.addAll(events);
            }
        });

        assertThat(followed).extracting(Line::verb).contains("booked", "trade", "stock-order");
    }

    private static String command(Random random, int id) {
        String series = SERIES.get(random.nextInt(SERIES.size()));
        String order = "order o" + id + (random.nextBoolean() ? " buy " : " sell ") + random.nextInt(1, 5) + " ";
        String keys = random.nextInt(4) == 0 ? " cap=customer" : "";
        Spread spread = SPREADS.get(random.nextInt(SPREADS.size()));
        int move = random.nextInt(-12, 13);
        return switch (random.nextInt(10)) {
            case 0, 1 -> order + spread.legs + " " + near(random, spread.cents, 40) + keys + " mark=short";
            case 2, 3 -> order + series + " " + near(random, 200, 10) + keys;
            case 4 -> "cancel o" + random.nextInt(id + 1);
            case 5, 6 ->
                "stock XYZ %s %s".formatted(Price.ofCents(9_999 + move), Price.ofCents(10_001 + move))
                        + (random.nextInt(9) == 0 ? " ssr=" + (random.nextBoolean() ? "on" : "off") : "")
                        + (random.nextInt(4) == 0
                                ? " bands=" + near(random, 9_989, 10) + "-" + near(random, 10_011, 10)
                                : "");
            default ->
                "away %s %s %s"
                        .formatted(
                                series,
                                Price.ofCents(197 + move),
                                random.nextInt(9) == 0 ? Price.ZERO : Price.ofCents(203 + move));
        };
    }

    private static Price near(Random random, int cents, int within) {
        return Price.ofCents(cents + random.nextLong(-within, within + 1));
    }
}
