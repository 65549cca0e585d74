package org.legwork.console;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.Collections;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Key;
import org.legwork.server.config.Address;
import org.legwork.server.config.Section;

/** Where the gateway listens, and whether with TLS: the {@code [http]} table. */
final class Listening {
    private static final int STANDARD_PORT = 8470;
    private static final Key<String> KEYSTORE = Key.text("keystore", "A PKCS #12 file with the key and certificate.");
    private static final Key<String> PASSWORD =
            Key.text("keystore-password", "Its password.").orElse("");
    private static final Key<Boolean> PLAIN_TEXT =
            Key.flag("insecure", "Listen beyond loopback without TLS.").orElse("no");

    private record Tls(KeyStore keys, String password, Certificate certificate) {}

    private final Address address;
    private final InetAddress host;
    private final @Nullable Tls tls;

    Listening(Section http, @Nullable Integer port) {
        address = Address.read(http, STANDARD_PORT, port);
        String keystore = http.optional(KEYSTORE);
        String password = http.get(PASSWORD);
        boolean plainAllowed = http.get(PLAIN_TEXT);
        http.requireAllKnown();
        try {
            host = InetAddress.getByName(address.host());
        } catch (UnknownHostException e) {
            throw http.wrong("host", "the host " + address.host() + " is unknown");
        }
        if (keystore == null && !plainAllowed && !host.isLoopbackAddress()) {
            throw http.wrong(
                    "host",
                    address.host() + " is not a loopback address, so secrets would cross the network in clear;"
                            + " give a keystore for TLS, or set insecure = true");
        }
        tls = keystore == null ? null : load(http, keystore, password);
    }

    private static Tls load(Section http, String file, String password) {
        try {
            KeyStore keys = KeyStore.getInstance(new File(file), password.toCharArray());
            for (String alias : Collections.list(keys.aliases())) {
                if (keys.isKeyEntry(alias) && keys.getCertificate(alias) != null) {
                    return new Tls(keys, password, keys.getCertificate(alias));
                }
            }
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw http.wrong(KEYSTORE.name(), "the keystore " + file + " cannot be read: " + e.getMessage());
        }
        throw http.wrong(KEYSTORE.name(), "the keystore " + file + " has no private key with a certificate");
    }

    ServerConnector connector(Server jetty, HttpConfiguration http) {
        HttpConnectionFactory plain = new HttpConnectionFactory(http);
        ServerConnector connector;
        if (tls == null) {
            connector = new ServerConnector(jetty, plain);
        } else {
            SslContextFactory.Server ssl = new SslContextFactory.Server();
            ssl.setKeyStore(tls.keys);
            ssl.setKeyStorePassword(tls.password);
            // No check of the name asked for: legwork ctl comes by address, and knows the certificate itself.
            http.addCustomizer(new SecureRequestCustomizer(false));
            connector = new ServerConnector(jetty, ssl, plain);
        }
        connector.setHost(address.host());
        connector.setPort(address.port());
        return connector;
    }

    @Nullable
    Certificate certificate() {
        return tls == null ? null : tls.certificate;
    }

    /** How a client on this machine reaches it. */
    String url(int port) {
        String name =
                host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress().getHostAddress() : address.host();
        return (tls == null ? "http://" : "https://") + (name.contains(":") ? "[" + name + "]" : name) + ":" + port;
    }

    @Override
    public String toString() {
        return address.host() + ":" + address.port();
    }
}
