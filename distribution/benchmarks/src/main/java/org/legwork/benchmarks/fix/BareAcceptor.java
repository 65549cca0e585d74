package org.legwork.benchmarks.fix;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Map;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.FileStoreFactory;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketAcceptor;

/** QuickFIX/J as it comes, with a synced file store. It acknowledges every order and does nothing else. */
final class BareAcceptor extends ApplicationAdapter implements AutoCloseable {
    static final String LOGIN = "BARE";

    private final SocketAcceptor acceptor;
    private int orders;

    BareAcceptor(Path folder) throws ConfigError {
        SessionID session = new SessionID("FIX.4.2", "LEGWORK", LOGIN);
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType",
                        "acceptor",
                        "SocketAcceptAddress",
                        "127.0.0.1",
                        "SocketAcceptPort",
                        "0",
                        "NonStopSession",
                        "Y",
                        "UseDataDictionary",
                        "N",
                        "CheckLatency",
                        "N",
                        "FileStorePath",
                        folder.toString(),
                        "FileStoreSync",
                        "Y")
                .forEach((key, value) -> settings.setString(session, key, value));
        acceptor = new SocketAcceptor(
                this,
                new FileStoreFactory(settings),
                settings,
                new SLF4JLogFactory(settings),
                new DefaultMessageFactory());
        acceptor.start();
    }

    int port() {
        return ((InetSocketAddress) acceptor.getEndpoints().iterator().next().getLocalAddress()).getPort();
    }

    @Override
    public void fromApp(Message order, SessionID session) throws FieldNotFound {
        Message report = new Message();
        report.getHeader().setString(35, "8");
        for (int echoed : new int[] {11, 38, 44, 54, 55}) {
            report.setString(echoed, order.getString(echoed));
        }
        for (int zero : new int[] {6, 14, 20, 39, 150}) {
            report.setInt(zero, 0);
        }
        report.setInt(17, ++orders);
        report.setInt(37, orders);
        report.setString(151, order.getString(38));
        Session.lookupSession(session).send(report);
    }

    @Override
    public void close() {
        acceptor.stop(true);
    }
}
