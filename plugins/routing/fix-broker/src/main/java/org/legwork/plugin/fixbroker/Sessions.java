package org.legwork.plugin.fixbroker;

import java.io.IOException;
import java.util.regex.Pattern;
import org.legwork.api.RouteContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import quickfix.Application;
import quickfix.ConfigError;
import quickfix.DefaultSessionFactory;
import quickfix.FileStoreFactory;
import quickfix.FixVersions;
import quickfix.Group;
import quickfix.Log;
import quickfix.Message;
import quickfix.MessageFactory;
import quickfix.Session;
import quickfix.SessionFactory;
import quickfix.SessionID;
import quickfix.SessionSettings;

/** Sets up QuickFIX/J's session layer. */
final class Sessions {
    private static final Logger LOG = LoggerFactory.getLogger(FixBroker.class);

    private Sessions() {}

    static Session create(RouteContext context, Application application) throws IOException {
        SessionID id = new SessionID(
                FixVersions.BEGINSTRING_FIX44,
                context.setting(FixBroker.SENDER_COMP_ID) + (context.partition() == 0 ? "" : "-" + context.partition()),
                context.setting(FixBroker.TARGET_COMP_ID),
                context.name());
        SessionSettings settings = new SessionSettings();
        settings.setString(SessionFactory.SETTING_CONNECTION_TYPE, SessionFactory.INITIATOR_CONNECTION_TYPE);
        settings.setBool(Session.SETTING_NON_STOP_SESSION, true);
        settings.setLong(Session.SETTING_HEARTBTINT, context.setting(FixBroker.HEARTBEAT_S));
        settings.setLong(quickfix.Initiator.SETTING_RECONNECT_INTERVAL, 1);
        settings.setString(
                id, FileStoreFactory.SETTING_FILE_STORE_PATH, context.folder().toString());
        settings.setBool(FileStoreFactory.SETTING_FILE_STORE_SYNC, true);
        // Only sequence numbers are stored. So no order is ever sent again blindly, and no password reaches the disk.
        settings.setBool(Session.SETTING_PERSIST_MESSAGES, false);
        // The dictionary is only for finding groups: a fill is not refused for a field that is not read.
        settings.setString(Session.SETTING_DATA_DICTIONARY, "FIX44.xml");
        settings.setBool(Session.SETTING_VALIDATE_INCOMING_MESSAGE, false);
        settings.setBool(Session.SETTING_VALIDATE_UNORDERED_GROUP_FIELDS, false);
        settings.setBool(Session.SETTING_VALIDATE_FIELDS_OUT_OF_ORDER, false);
        try {
            return new DefaultSessionFactory(
                            application,
                            new FileStoreFactory(settings),
                            any -> new MaskedLog(context.name()),
                            new PlainMessages())
                    .create(id, settings);
        } catch (ConfigError e) {
            throw new IOException("its FIX session cannot be set up: " + e.getMessage(), e);
        }
    }

    private static final class PlainMessages implements MessageFactory {
        @Override
        public Message create(String beginString, String type) {
            return Requests.message(type);
        }

        @Override
        public Group create(String beginString, String type, int countTag) {
            throw new UnsupportedOperationException("groups are made from the dictionary");
        }
    }

    private record MaskedLog(String broker) implements Log {
        private static final Pattern PASSWORD = Pattern.compile("\u0001554=[^\u0001]*");

        @Override
        public void clear() {}

        @Override
        public void onIncoming(String message) {
            onEvent("in " + message);
        }

        @Override
        public void onOutgoing(String message) {
            onEvent("out " + message);
        }

        @Override
        public void onEvent(String text) {
            if (LOG.isDebugEnabled()) {
                LOG.debug("broker {}: {}", broker, masked(text));
            }
        }

        @Override
        public void onErrorEvent(String text) {
            LOG.warn("broker {}: {}", broker, masked(text));
        }

        private static String masked(String text) {
            return PASSWORD.matcher(text).replaceAll("|554=***").replace('\u0001', '|');
        }
    }
}
