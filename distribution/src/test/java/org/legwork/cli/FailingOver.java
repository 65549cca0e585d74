package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.legwork.cli.Eventually.eventually;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quickfix.ApplicationAdapter;
import quickfix.CompositeLogFactory;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.LogFactory;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/** A member firm's stock QuickFIX/J client, which knows only the addresses of a cluster's members. */
final class FailingOver extends ApplicationAdapter implements AutoCloseable {
    record Report(String order, String type, String execId, boolean possibleResend) {}

    private static final SessionID ID = new SessionID("FIX.4.2", "ALFA", "LEGWORK");

    final List<Report> reports = new CopyOnWriteArrayList<>();
    final AtomicInteger sent = new AtomicInteger();

    private final String secret;
    private final SocketInitiator initiator;

    FailingOver(List<Integer> ports, String secret) throws ConfigError {
        this.secret = secret;
        SessionSettings settings = new SessionSettings();
        Map.of(
                        "ConnectionType",
                        "initiator",
                        "NonStopSession",
                        "Y",
                        "HeartBtInt",
                        "5",
                        "ReconnectInterval",
                        "1",
                        "UseDataDictionary",
                        "N")
                .forEach((key, value) -> settings.setString(ID, key, value));
        for (int i = 0; i < ports.size(); i++) {
            settings.setString(ID, "SocketConnectHost" + (i == 0 ? "" : i), "127.0.0.1");
            settings.setLong(ID, "SocketConnectPort" + (i == 0 ? "" : i), ports.get(i));
        }
        initiator = new SocketInitiator(
                this,
                new MemoryStoreFactory(),
                settings,
                new CompositeLogFactory(new LogFactory[0]),
                new DefaultMessageFactory());
        initiator.start();
    }

    boolean isLoggedOn() {
        return Session.lookupSession(ID).isLoggedOn();
    }

    /** Buys and sells by turns, so every order fills. While it is not connected, the session keeps the order to resend. */
    synchronized void order(String className) {
        int number = sent.incrementAndGet();
        Message order = new Message();
        order.getHeader().setString(35, "D");
        Map.of(
                        11,
                        "f" + number,
                        55,
                        className + "990115P00100000",
                        54,
                        number % 2 == 0 ? "2" : "1",
                        38,
                        "1",
                        40,
                        "2",
                        44,
                        "1.20",
                        47,
                        "F",
                        59,
                        "0",
                        60,
                        "20270104-15:00:00")
                .forEach(order::setString);
        Session.lookupSession(ID).send(order);
    }

    /** Waits until each order has one acknowledgement and one fill. Any that came again must say so. */
    void hasEveryFillOnce() {
        List<String> ids =
                IntStream.rangeClosed(1, sent.get()).mapToObj(n -> "f" + n).toList();
        for (String type : List.of("0", "2")) {
            eventually(() -> assertThat(reports.stream()
                            .filter(report -> report.type().equals(type))
                            .collect(Collectors.toMap(Report::execId, Report::order, (first, again) -> first))
                            .values())
                    .containsExactlyInAnyOrderElementsOf(ids));
        }
        assertThat(reports).allMatch(report -> report.type().matches("[02]"));
        Set<String> seen = new HashSet<>();
        assertThat(reports).allMatch(report -> seen.add(report.execId()) || report.possibleResend());
    }

    @Override
    public void toAdmin(Message message, SessionID id) {
        String type = message.getHeader().getOptionalString(35).orElseThrow();
        if (type.equals("A")) {
            message.setString(554, secret);
        }
    }

    @Override
    public void fromApp(Message message, SessionID id) throws FieldNotFound {
        reports.add(new Report(
                message.getString(11),
                message.getString(150),
                message.getString(17),
                message.getHeader().isSetField(97)));
    }

    @Override
    public void close() {
        initiator.stop(true);
    }
}
