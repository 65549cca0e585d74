package org.legwork.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A bundle is swapped while orders rest, and what the kernel holds for it stays. */
class UpgradeIT {
    private static final String TALLY = """
            public class Tally implements RiskControl {
                static final Key<Integer> MOST = Key.integer("most", 1, %d, "Contracts a day.").orElse("1");
                public Declaration declaration() {
                    return Declaration.of("tally", "", "Limits the day's contracts.").withSettings(MOST);
                }
                public Verdict admit(Order order, Context context) {
                    long total = context.recall("total") + order.quantity();
                    return total > context.setting(MOST) ? Verdict.stop("" + total) : Verdict.PASS;
                }
                public void onAccepted(Order order, Workspace workspace) {
                    workspace.remember("total", workspace.recall("total") + order.quantity());
                    workspace.startTimer(order, Duration.ofSeconds(5));
                }
                public Verdict onOrderTimer(Order order, Workspace workspace) {
                    return Verdict.stop("stale");
                }
            }
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void build() throws IOException {
        TestBundles.build(folder, "1.0.0", TALLY.formatted(100));
        byte[] whole = Files.readAllBytes(TestBundles.build(folder, "2.0.0", TALLY.formatted(50)));
        Files.write(folder.resolve("half.jar"), Arrays.copyOf(whole, whole.length / 2));
        TestBundles.build(folder, "3.0.0", """
                public class Tally implements ErrorHandler {
                    public Tally() { throw new IllegalStateException("no licence"); }
                    public Declaration declaration() { return null; }
                }
                """);
    }

    @Test
    void anUpgradeKeepsSettingsMemoryTimersAndOrders() {
        check("""
                install "DIR/Tally-2.0.0.jar"
                order b2 buy 5 C100 1.00
                > rejected order=b2 reason=tally text=11 by=tally@2.0.0
                wait 1s
                order b3 buy 4 C100 1.00
                wait 4s
                > cancelled order=b1 qty=6 reason=tally by=tally@2.0.0
                """);
    }

    @Test
    void aRollbackReturnsToTheVersionBeforeAndASecondUndoesIt() {
        check("""
                rollback tally
                > refused reason=bundle
                install "DIR/Tally-2.0.0.jar"
                rollback tally
                order b2 buy 5 C100 1.00
                > rejected text=11 by=tally@1.0.0
                rollback tally
                order b2 buy 5 C100 1.00
                > rejected text=11 by=tally@2.0.0
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"half.jar", "missing.jar", "Tally-3.0.0.jar", "Tally-2.0.0.jar"})
    void aJarThatIsBrokenOrDoesNotTakeTheSettingsLeavesTheOldOneWorking(String jar) {
        check("""
                enable tally class=XYZ most=60
                install "DIR/%s"
                > refused reason=bundle
                order b2 buy 55 C100 1.00
                > rejected text=61 by=tally@1.0.0
                """.formatted(jar));
    }

    @Test
    void removingABundleForgetsItsMemory() {
        check("""
                disable tally class=XYZ
                uninstall tally
                install "DIR/Tally-1.0.0.jar"
                enable tally class=XYZ most=10
                order b2 buy 10 C100 1.00
                """);
    }

    private static void check(String steps) {
        Shipped.check(("""
                class XYZ
                series C100 XYZ270115C00100000
                install "DIR/Tally-1.0.0.jar"
                enable tally class=XYZ most=10
                order b1 buy 6 C100 1.00
                """ + steps).replace("DIR", folder.toString()));
    }
}
