package org.legwork.example.member;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import quickfix.ApplicationAdapter;
import quickfix.ConfigError;
import quickfix.DefaultMessageFactory;
import quickfix.FieldNotFound;
import quickfix.Initiator;
import quickfix.MemoryStoreFactory;
import quickfix.Message;
import quickfix.SLF4JLogFactory;
import quickfix.Session;
import quickfix.SessionID;
import quickfix.SessionSettings;
import quickfix.SocketInitiator;

/** Logs on, sends one immediate-or-cancel order, prints its reports, and logs out. */
public final class MemberClient extends ApplicationAdapter {
    private final Message order;
    private final String secret;
    private final CompletableFuture<Boolean> finished = new CompletableFuture<>();

    private MemberClient(Message order, String secret) {
        this.order = order;
        this.secret = secret;
    }

    public static void main(String[] args) throws ConfigError {
        String secret = System.getenv("LEGWORK_SECRET");
        if (args.length != 7 || secret == null || !args[3].matches("buy|sell")) {
            System.err.println(
                    "usage: LEGWORK_SECRET=... MemberClient DICTIONARY PORT LOGIN buy|sell QTY OSI-SYMBOL PRICE");
            System.exit(2);
            return;
        }
        MemberClient client = new MemberClient(order(args[3], args[4], args[5], args[6]), secret);
        SessionSettings settings = settings(args[0], args[1], args[2]);
        Initiator initiator = new SocketInitiator(
                client, new MemoryStoreFactory(), settings, new SLF4JLogFactory(settings), new DefaultMessageFactory());
        initiator.start();
        boolean accepted =
                client.finished.completeOnTimeout(false, 60, TimeUnit.SECONDS).join();
        initiator.stop();
        System.exit(accepted ? 0 : 1);
    }

    private static SessionSettings settings(String dictionary, String port, String login) {
        SessionID session = new SessionID("FIX.4.2", login, "LEGWORK");
        SessionSettings settings = new SessionSettings();
        settings.setString(session, "ConnectionType", "initiator");
        settings.setString(session, "SocketConnectHost", "127.0.0.1");
        settings.setString(session, "SocketConnectPort", port);
        settings.setString(session, "DataDictionary", dictionary);
        settings.setString(session, "HeartBtInt", "30");
        settings.setString(session, "NonStopSession", "Y");
        // A real member keeps its sequence numbers in a FileStore, and so can ask for what it has missed.
        settings.setString(session, "ResetOnLogon", "Y");
        return settings;
    }

    /** The price stays text: as a double it might not be the one that was meant. */
    private static Message order(String side, String quantity, String symbol, String price) {
        Message order = new Message();
        order.getHeader().setString(35, "D");
        order.setString(11, "example-" + System.currentTimeMillis());
        order.setString(55, symbol);
        order.setString(54, side.equals("buy") ? "1" : "2");
        order.setString(38, quantity);
        order.setString(40, "2"); // limit
        order.setString(44, price);
        order.setString(47, "C"); // Priority Customer
        order.setString(59, "3"); // immediate or cancel
        order.setUtcTimeStamp(60, LocalDateTime.now(ZoneOffset.UTC));
        return order;
    }

    @Override
    public void toAdmin(Message message, SessionID session) {
        if (type(message).equals("A")) {
            message.setString(554, secret);
        }
    }

    @Override
    public void onLogon(SessionID session) {
        Session.lookupSession(session).send(order);
    }

    @Override
    public void fromAdmin(Message message, SessionID session) {
        if (type(message).equals("3") || type(message).equals("5")) {
            message.getOptionalString(58).ifPresent(System.out::println);
            finished.complete(false);
        }
    }

    @Override
    public void fromApp(Message report, SessionID session) throws FieldNotFound {
        if (type(report).equals("8")) {
            String what = Session.lookupSession(session).getDataDictionary().getValueName(150, report.getString(150));
            String fill = report.getOptionalString(32).orElse("0").equals("0")
                    ? ""
                    : " " + report.getString(32) + " at " + report.getString(31);
            System.out.println(what + fill + ", leaves " + report.getString(151)
                    + report.getOptionalString(58)
                            .map(text -> " (" + text + ")")
                            .orElse(""));
            if (report.getInt(151) == 0 && report.getOptionalString(11).equals(order.getOptionalString(11))) {
                finished.complete(report.getChar(150) != '8');
            }
        }
    }

    private static String type(Message message) {
        return message.getHeader().getOptionalString(35).orElse("");
    }
}
