package org.legwork.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.legwork.console.HttpGateway;
import org.legwork.fix.FixGateway;
import org.legwork.server.Gateway;
import org.legwork.server.config.Section;

/** The gateways that every server has. */
public final class Gateways {
    private Gateways() {}

    /** Each reads its own table of the configuration; a port from the command line wins. */
    public static List<Gateway> configured(Section root, @Nullable Integer httpPort, @Nullable Integer fixPort) {
        return List.of(new FixGateway(root, fixPort), new HttpGateway(root, httpPort));
    }
}
