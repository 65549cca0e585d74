package org.legwork.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.legwork.cli.ServerProcess;
import org.legwork.server.access.Role;

/** One data folder, served in plain text and then with TLS. */
class RestartIT {
    private static final String PASSWORD = "for-this-test";

    @TempDir
    Path data;

    @Test
    void theConsolesRecordsOutlastARestartWithTls() throws Exception {
        Path keystore = data.resolve("tls.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=exchange.example",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-storepass",
                        PASSWORD,
                        "-keystore",
                        keystore.toString())
                .start();
        String secret = Api.addLogin(data, "pat", Role.OPERATOR);
        try (ServerProcess server = ServerProcess.start(data)) {
            Api anyone = Api.anonymous(server.httpPort());
            server.ctl(Market.FIRMS, Market.listing("XYZ"), Market.overpaid("XYZ", "b1"));
            anyone.as(secret)
                    .post(
                            "/api/v1/commands",
                            "enable max-size class=XYZ contracts=5\norder big buy 6 " + Market.put("XYZ")
                                    + " 1.00 firm=ALFA");
            wrongSecretsBarAnAddressButNotTheCommandLine(server, anyone, secret);
            assertThat(server.stop()).isZero();
        }

        assertThat(keytool.waitFor()).isZero();
        Files.writeString(
                data.resolve("legwork.toml"),
                "[http]\nkeystore = '%s'\nkeystore-password = '%s'\n".formatted(keystore, PASSWORD));
        try (ServerProcess server = ServerProcess.start(data)) {
            assertThat(server.ctl("show " + Market.put("XYZ"))).contains("> market ");
            HttpClient client = trusting(keystore);
            Map<String, String> remembered = Map.of(
                    "changes", "\"who\":\"pat\",\"line\":\"enable max-size class=XYZ contracts=5\"",
                    "features", "\"max-size\":{\"rejected\":1,",
                    "markets?class=XYZ", "\"tape\":[{\"id\":\"T2\"");
            for (Map.Entry<String, String> one : remembered.entrySet()) {
                HttpRequest request = HttpRequest.newBuilder(
                                URI.create("https://127.0.0.1:" + server.httpPort() + "/api/v1/" + one.getKey()))
                        .header("Authorization", "Bearer " + secret)
                        .build();
                assertThat(client.send(request, HttpResponse.BodyHandlers.ofString())
                                .body())
                        .contains(one.getValue());
            }
            assertThatThrownBy(() -> Api.anonymous(server.httpPort()).get("/health"))
                    .isInstanceOf(IOException.class);
        }
    }

    private static void wrongSecretsBarAnAddressButNotTheCommandLine(ServerProcess server, Api anyone, String secret)
            throws Exception {
        for (int i = 0; i < 10; i++) {
            assertThat(anyone.post("/login", "{'secret':'mistyped'}").status()).isEqualTo(401);
        }
        assertThat(anyone.as("mistyped").get("/api/v1/status").status()).isEqualTo(429);
        assertThat(anyone.as(secret).get("/api/v1/status").status()).isEqualTo(429);
        assertThat(server.ctl("show " + Market.put("XYZ"))).contains("> market ");
    }

    private static HttpClient trusting(Path keystore) throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(keystore.toFile(), PASSWORD.toCharArray()));
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .sslContext(tls)
                .build();
    }
}
