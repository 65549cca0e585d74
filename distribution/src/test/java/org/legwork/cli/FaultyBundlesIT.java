package org.legwork.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A bundle that throws or proposes nonsense stops the order in hand, is named in an alert, and harms nothing else. */
class FaultyBundlesIT {
    private static final String CONTROL = """
            public class Control implements RiskControl {
                static final Key<String> FLAW = Key.text("flaw", "What goes wrong with the order named bad.");
                public Declaration declaration() { return Declaration.of("faulty", "", "").withSettings(FLAW); }
                static boolean has(String flaw, Order order, Context context) {
                    return order.id().equals("bad") && context.setting(FLAW).equals(flaw);
                }
                static <T> T failIn(String hook, Order order, Context context, T otherwise) {
                    if (has(hook, order, context)) throw new IllegalStateException(hook);
                    return otherwise;
                }
                public Verdict admit(Order o, Context c) {
                    if (has("recursion", o, c)) return admit(o, c);
                    if (has("linkage", o, c)) throw new NoClassDefFoundError("Missing");
                    return has("null", o, c) ? null : failIn("admit", o, c, Verdict.PASS);
                }
                public Verdict proceed(Order o, Price p, Context c) { return failIn("proceed", o, c, Verdict.PASS); }
                public Price collar(Order o, Context c) {
                    if (has("off-tick", o, c)) return Price.parse("2.055");
                    return failIn("collar", o, c, has("onBooked", o, c) ? Price.parse("2.05") : null);
                }
                public PriceRange stockRange(Order o, Context c) { return failIn("stockRange", o, c, PriceRange.ANY); }
                public void onAccepted(Order o, Workspace w) { w.startTimer(o, failIn("onAccepted", o, w, Duration.ofSeconds(1))); }
                public void onBooked(Order o, Workspace w) { failIn("onBooked", o, w, 0); }
                public void onTraded(Order o, int q, Price p, Workspace w) { failIn("onTraded", o, w, 0); }
                public Verdict onOrderTimer(Order o, Workspace w) { return failIn("onOrderTimer", o, w, Verdict.PASS); }
            }
            """;
    private static final String TYPE = """
            public class %s implements OrderType {
                static final Key<String> LEGS = Key.text("legs", "The leg prices to propose.");
                static final Key<String> STOCK = Key.text("stock", "The stock price to propose.");
                public Declaration declaration() { return Declaration.of("faulty", "", "").withSettings(LEGS, STOCK); }
                public boolean isCross() { return %s; }
                public Verdict check(Order order, Context context) {
                    if (context.setting(LEGS).equals("check")) throw new IllegalStateException("check");
                    return Verdict.PASS;
                }
                public Proposal price(Match match, Context context) {
                    var legs = Arrays.stream(context.setting(LEGS).split(",")).map(Price::parse).toList();
                    String stock = context.optionalSetting(STOCK);
                    return stock == null ? Proposal.trade(legs) : Proposal.trade(legs, Price.parse(stock));
                }
            }
            """;
    private static final String HANDLER = """
            public class Handler implements ErrorHandler {
                static final Key<String> FLAW = Key.text("flaw", "The hook that throws.");
                public Declaration declaration() {
                    return Declaration.of("faulty", "", "").withSettings(FLAW)
                            .withVerbs(Verb.of("judge", Verb.Subject.TRADE, ""));
                }
                static List<Ruling> failIn(String hook, Context context) {
                    if (context.setting(FLAW).equals(hook)) throw new IllegalStateException(hook);
                    return List.of();
                }
                public Duration patience(StockLeg leg, Context c) { failIn("patience", c); return Duration.ofSeconds(1); }
                public List<Ruling> onBrokerSilent(StockLeg leg, Workspace w) { return failIn("onBrokerSilent", w); }
                public List<Ruling> onStockFailed(StockLeg leg, String text, Workspace w) { return failIn("onStockFailed", w); }
                public void onCrossed(Order o, long id, Workspace w) { failIn("onCrossed", w); w.startTimer("t", Duration.ofSeconds(1)); }
                public List<Ruling> onTimer(String name, Workspace w) { return failIn("onTimer", w); }
                public void onClose(Workspace w) { failIn("onClose", w); }
                public List<Ruling> onCommand(Request request, Workspace w) {
                    failIn("onCommand", w);
                    Trade trade = request.trades().get(0);
                    Reason why = Reason.of("whim", "");
                    return List.of(Ruling.nullify(trade, why), Ruling.adjust(trade, Price.parse("2.005"), why));
                }
            }
            """;
    private static final String FAULT = " reason=plugin-fault by=faulty@1.2.3\n";
    private static final String ALERT = "> alert" + FAULT;
    private static final String CROSS = "order q buy 1000 BUYWRITE 97.95 type=qcc-stock\n";

    @TempDir
    static Path folder;

    @BeforeAll
    static void build() throws IOException {
        for (String source : List.of(CONTROL, TYPE.formatted("Cross", true), TYPE.formatted("Book", false), HANDLER)) {
            TestBundles.build(folder, "1.2.3", source);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "admit,A 2.10,rejected",
        "null,A 2.10,rejected",
        "recursion,A 2.10,rejected",
        "linkage,A 2.10,rejected",
        "onAccepted,A 2.10,cancelled",
        "collar,A 2.10,cancelled",
        "off-tick,A 2.10,cancelled",
        "onBooked,A 2.10,cancelled",
        "proceed,A market,cancelled",
        "proceed,SPREAD market,cancelled",
        "stockRange,BUYWRITE 97.95,cancelled"
    })
    void aControlThatFailsNeverLetsTheOrderTrade(String flaw, String order, String end) {
        check(
                "Control",
                "flaw=" + flaw,
                "order bad buy 1 " + order + "\n" + ALERT + "> no trade\n> " + end + " order=bad" + FAULT);
    }

    @Test
    void aControlThatFailsLaterCancelsWhatIsLeft() {
        String cancelled = ALERT + "> cancelled order=bad qty=1" + FAULT;

        check("Control", "flaw=onOrderTimer", "order bad buy 1 A 2.05\nwait 1s\n" + cancelled);
        check("Control", "flaw=onTraded", "order bad buy 2 A 2.05\norder s sell 1 A 2.05\n> trade qty=1\n" + cancelled);
    }

    @Test
    void aControlThatFailsInShadowStopsNothing() {
        check("Control", "flaw=admit mode=shadow", "order bad buy 1 B 1.05\n> booked\n> flagged" + FAULT + ALERT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            legs=throws               | A 2.05
            legs=2.06                 | A 2.05
            legs=2.04                 | A 2.05
            legs=2.05 stock=100       | A 2.05
            legs=2.05                 | A 2.05 contra=BETA:9
            legs=2.05                 | A market
            legs=1.00                 | SPREAD 1.00
            legs=2.05,1.04            | SPREAD 1.00
            legs=2.055,1.055          | SPREAD 1.00
            legs=1.00,0               | SPREAD 1.00
            legs=2.05                 | BUYWRITE 97.95
            legs=2.05 stock=100.0006  | BUYWRITE 97.95
            legs=2.05 stock=100.0001  | BUYWRITE 97.95 cap=customer
            legs=9.05 stock=107       | BUYWRITE 97.95
            """)
    void aCrossAtPricesThatBreakALimitOrDoNotAddUpIsCancelled(String settings, String order) {
        check(
                "Cross",
                settings,
                "order bad buy 10 " + order + " type=faulty\n" + ALERT
                        + "> no trade\n> no stock-order\n> cancelled order=bad" + FAULT + "> cancelled order=bad.1"
                        + FAULT);
    }

    @Test
    void theSameCrossAtSoundPricesTrades() {
        check(
                "Cross",
                "legs=2.05 stock=100.0005",
                "order good buy 10 BUYWRITE 97.95 type=faulty\n> stock-order\n> no alert\n");
    }

    @Test
    void aTypeThatFailsItsCheckRejects() {
        check("Cross", "legs=check", "order bad buy 10 A 2.05 type=faulty\n" + ALERT + "> rejected" + FAULT);
    }

    @Test
    void aTypeThatFailsOnTheBookCancelsTheIncomingOrderOnly() {
        check("Book", "legs=2.05 stock=101", """
                order x1 sell 1 BUYWRITE 97.95 mark=long
                order bad buy 1 BUYWRITE 97.95 type=faulty
                %s> cancelled order=bad%s
                order x2 buy 1 BUYWRITE 97.95
                > stock-order
                """.formatted(ALERT, FAULT));
    }

    @ParameterizedTest
    @CsvSource({"patience,''", "onCrossed,''", "onTimer,wait 1s", "onBrokerSilent,wait 1s"})
    void aHandlerThatFailsLeavesThePackageToFinish(String hook, String then) {
        String steps = CROSS + "> stock-order\n" + then + "\n" + ALERT;

        check("Handler", "flaw=" + hook, steps + "stock-fill S1\n> fill order=q\n> fill order=q.1\n");
    }

    @Test
    void aHandlerThatFailsLeavesTheOthersToUnwindAndTheDayToClose() {
        check(
                "Handler",
                "flaw=onStockFailed",
                CROSS + "> trade\nstock-reject S1\n> nullified\n> cancelled\n> cancelled\n" + ALERT);
        check("Handler", "flaw=onClose", "close\n" + ALERT + "open XYZ\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"onCommand", "none"})
    void noRulingIsCarriedOutUnlessAllAreSound(String flaw) {
        check("Handler", "flaw=" + flaw, CROSS + "> trade\njudge T1\n> no nullified\n> refused" + FAULT + ALERT);
    }

    private static void check(String bundle, String settings, String steps) {
        Shipped.check("""
                class XYZ
                series A XYZ270115C00100000
                series B XYZ270115C00105000
                strategy SPREAD +1:A -1:B
                strategy BUYWRITE -1:A +100:XYZ
                stock XYZ 100.00 100.02 bands=95.00-105.00
                quote a A 10 2.00 2.10 10 tif=gtc
                quote b B 10 1.00 1.10 10 tif=gtc
                enable stock-option class=XYZ
                enable qcc-stock class=XYZ
                install "%s"
                enable faulty class=XYZ %s
                %s
                show A
                > market bid=2.00 bid-qty=10 ask=2.10 ask-qty=10
                order next buy 1 A 2.10
                > trade buy=next sell=a.ask
                > no alert
                """.formatted(folder.resolve(bundle + "-1.2.3.jar"), settings, steps));
    }
}
