package org.legwork.plugin.fixbroker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLServerSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.api.Route;

/** One self-signed certificate, for 127.0.0.1, serves both ends. */
class TlsTest {
    private static final String PASSWORD = "keystore-secret";

    @TempDir
    static Path keys;

    private static SSLContext context;

    @TempDir
    Path folder;

    @BeforeAll
    static void makeCertificate() throws Exception {
        Path file = keys.resolve("own.p12");
        List<String> keytool = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-keystore", file.toString()));
        keytool.addAll(List.of(
                ("-genkeypair -alias own -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -storepass " + PASSWORD)
                        .split(" ", -1)));
        assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
        String pem = Base64.getMimeEncoder()
                .encodeToString(store.getCertificate("own").getEncoded());
        Files.writeString(
                keys.resolve("own.pem"), "-----BEGIN CERTIFICATE-----\n" + pem + "\n-----END CERTIFICATE-----\n");
        Files.writeString(keys.resolve("password"), PASSWORD + "\n");

        KeyManagerFactory identity = KeyManagerFactory.getInstance("PKIX");
        identity.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        context = SSLContext.getInstance("TLS");
        context.init(identity.getKeyManagers(), trust.getTrustManagers(), null);
    }

    @Test
    void eachSideProvesWhoItIs() throws Exception {
        try (ScriptedBroker broker = listen()) {
            FakeExchange exchange = exchange(broker);
            try (Route unused = new FixBroker().open(exchange)) {
                broker.logOn();
                assertThat(exchange.next()).isEqualTo("connected");
                broker.hangUp();
            }
        }
    }

    @Test
    void aCertificateThatIsNotTrustedGetsNoLogon() throws Exception {
        assertNoLogon(settings -> settings.remove("tls-trust"));
    }

    @Test
    void aCertificateForAnotherNameGetsNoLogon() throws Exception {
        assertNoLogon(settings -> settings.put("host", "localhost"));
    }

    private void assertNoLogon(Consumer<Map<String, String>> change) throws IOException {
        try (ScriptedBroker broker = listen()) {
            FakeExchange exchange = exchange(broker);
            change.accept(exchange.settings());
            try (Route unused = new FixBroker().open(exchange)) {
                assertThatThrownBy(broker::accept)
                        .isInstanceOf(IOException.class)
                        .hasMessageNotContaining("timed out");
            }
            assertThat(exchange.answers()).isEmpty();
        }
    }

    private static ScriptedBroker listen() throws IOException {
        SSLServerSocket socket = (SSLServerSocket)
                context.getServerSocketFactory().createServerSocket(0, 1, InetAddress.getLoopbackAddress());
        socket.setNeedClientAuth(true);
        return new ScriptedBroker(socket);
    }

    private FakeExchange exchange(ScriptedBroker broker) {
        Map<String, String> settings = new HashMap<>(Map.of("tls", "yes", "port", "" + broker.port()));
        settings.put("tls-trust", keys.resolve("own.pem").toString());
        settings.put("tls-keystore", keys.resolve("own.p12").toString());
        settings.put("tls-password-file", keys.resolve("password").toString());
        return new FakeExchange(folder, settings, new LinkedBlockingQueue<>());
    }
}
