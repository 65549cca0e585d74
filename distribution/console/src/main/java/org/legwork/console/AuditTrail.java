package org.legwork.console;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.legwork.engine.Inspector;
import org.legwork.engine.Plugin;
import org.legwork.engine.StateReader;
import org.legwork.engine.StateWriter;
import org.legwork.engine.command.Command;
import org.legwork.engine.event.Why;
import org.legwork.journal.Entry;
import org.legwork.journal.Listener;
import org.legwork.scenario.CommandText;
import org.legwork.server.Deployer;
import org.legwork.server.dispatch.Dispatcher;

/** The latest changes to the exchange, with who made each. The journal has them all. */
final class AuditTrail implements Listener {
    private static final int MOST_OF_A_KIND = 2_000;
    private static final Set<Class<?>> CHANGES = Set.of(
            Command.Enable.class,
            Command.Disable.class,
            Command.Install.class,
            Command.Rollback.class,
            Command.Uninstall.class,
            Command.ListClass.class,
            Command.Halt.class,
            Command.Open.class,
            Command.Close.class,
            Command.DeclareFirm.class,
            Command.SetLimit.class,
            Command.Resolve.class,
            Command.FeatureCommand.class);

    /** {@code bundle} is the version that an install or a rollback put in force. */
    record Change(
            long sequence,
            Instant time,
            String who,
            String line,
            @Nullable String bundle,
            @Nullable String refused) {}

    /** Kept apart, so that opening thousands of classes does not push out the last deployment. */
    private final Map<String, Recent<Change>> byKind = new TreeMap<>();

    private final boolean ofFirstPartition;
    private boolean inChange;
    private @Nullable String refusal;
    private long version;

    AuditTrail(boolean ofFirstPartition) {
        this.ofFirstPartition = ofFirstPartition;
    }

    /** It rises whenever a class or its features may have changed. */
    long version() {
        return version;
    }

    /** In no useful order. */
    List<Change> changes() {
        return byKind.values().stream()
                .flatMap(kind -> kind.newestFirst().stream())
                .toList();
    }

    private Recent<Change> ofKind(String kind) {
        return byKind.computeIfAbsent(kind, any -> new Recent<>(MOST_OF_A_KIND));
    }

    @Override
    public String name() {
        return "console-audit";
    }

    @Override
    public void onCommand(Entry entry, Inspector state) {
        inChange = CHANGES.contains(entry.command().getClass());
        refusal = null;
    }

    @Override
    public void refused(Why why) {
        if (inChange) {
            refusal = why.text();
        }
    }

    @Override
    public void onApplied(Entry entry, Inspector state) {
        if (inChange) {
            inChange = false;
            version += entry.command() instanceof Command.FeatureCommand ? 0 : 1;
            // What every partition does is shown once.
            boolean isShared = Dispatcher.isExchangeWide(entry.command()) || Deployer.isDeployment(entry.command());
            if (isShared && !ofFirstPartition && refusal == null) {
                return;
            }
            ofKind(entry.command().getClass().getSimpleName())
                    .add(new Change(
                            entry.sequence(),
                            Instant.ofEpochMilli(entry.time()),
                            entry.origin().who(),
                            CommandText.of(entry.command()).toString(),
                            refusal == null ? deployed(entry.command(), state) : null,
                            refusal));
        }
    }

    private static @Nullable String deployed(Command command, Inspector state) {
        return state.plugins().stream()
                .filter(plugin -> (command instanceof Command.Install install
                                && install.source().endsWith(plugin.hash()))
                        || (command instanceof Command.Rollback rollback
                                && rollback.feature().equals(plugin.name())))
                .map(Plugin::label)
                .findFirst()
                .orElse(null);
    }

    @Override
    public void save(StateWriter out) {
        out.each(byKind.entrySet(), kind -> {
            out.text(kind.getKey());
            kind.getValue().save(out, change -> write(out, change));
        });
    }

    private static void write(StateWriter out, Change change) {
        out.number(change.sequence);
        out.number(change.time.toEpochMilli());
        out.text(change.who);
        out.text(change.line);
        out.optionalText(change.bundle);
        out.optionalText(change.refused);
    }

    @Override
    public void restore(StateReader in) {
        in.each(() -> ofKind(in.text()).restore(in, () -> read(in)));
    }

    private static Change read(StateReader in) {
        return new Change(
                in.number(),
                Instant.ofEpochMilli(in.number()),
                in.text(),
                in.text(),
                in.optionalText(),
                in.optionalText());
    }
}
