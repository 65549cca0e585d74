package org.legwork.simulator.faulty;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Context;
import org.legwork.api.Declaration;
import org.legwork.api.Order;
import org.legwork.api.Price;
import org.legwork.api.PriceRange;
import org.legwork.api.RiskControl;
import org.legwork.api.Verdict;
import org.legwork.api.Workspace;

/** Fails now and then in every call that a risk control has, and otherwise stops nothing. */
public final class FaultyControl implements RiskControl {
    @Override
    public Declaration declaration() {
        return Declaration.of("faulty-control", "", "Throws, or answers nonsense, on some orders.");
    }

    @Override
    public Verdict admit(Order order, Context context) {
        failOnSome(order, 1, order.quantity());
        return Verdict.PASS;
    }

    @Override
    public Verdict proceed(Order order, Price price, Context context) {
        failOnSome(order, 2, price.units());
        return Verdict.PASS;
    }

    @Override
    public @Nullable Price collar(Order order, Context context) {
        failOnSome(order, 3, 0);
        return isUnlucky(order, 4, 0) ? Price.ofUnits(-order.side().sign() * (Long.MAX_VALUE / 16)) : null;
    }

    @Override
    public PriceRange stockRange(Order order, Context context) {
        failOnSome(order, 5, Objects.hashCode(context.optionClass().stock().bid()));
        return PriceRange.ANY;
    }

    @Override
    public void onAccepted(Order order, Workspace workspace) {
        workspace.remember("accepted", workspace.recall("accepted") + 1);
        failOnSome(order, 6, workspace.recall("accepted"));
        if (isUnlucky(order, 7, 0)) {
            workspace.startTimer(order, Duration.ofMillis(50));
        }
    }

    @Override
    public void onTraded(Order order, int quantity, Price price, Workspace workspace) {
        failOnSome(order, 8, quantity);
    }

    @Override
    public Verdict onOrderTimer(Order order, Workspace workspace) {
        throw new StackOverflowError();
    }

    private static void failOnSome(Order order, int call, long detail) {
        if (isUnlucky(order, call, detail)) {
            throw new IllegalStateException("it was made to");
        }
    }

    private static boolean isUnlucky(Order order, int call, long detail) {
        return Math.floorMod(order.id().hashCode() + 7L * call + detail, 41) == 0;
    }
}
