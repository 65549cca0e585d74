package org.legwork.server.access;

import java.util.Set;
import org.legwork.engine.command.Command;

/** What a login may do. */
public enum Role {
    /** Trades for one firm, over FIX. */
    MEMBER,
    /** Supplies market data, over FIX. */
    FEED,
    /** Does everything, which includes running code. */
    OPERATOR,
    /** Reads, and rules on trades. */
    OFFICIAL,
    /** Reads. */
    VIEWER;

    /** Whether it may give this command over HTTP. {@code onTrades} are the bundles' verbs that name a trade. */
    public boolean mayGive(Command command, Set<String> onTrades) {
        return switch (this) {
            case OPERATOR -> true;
            case OFFICIAL ->
                command instanceof Command.Show
                        || (command instanceof Command.FeatureCommand ruling && onTrades.contains(ruling.verb()));
            case VIEWER -> command instanceof Command.Show;
            case MEMBER, FEED -> false;
        };
    }
}
