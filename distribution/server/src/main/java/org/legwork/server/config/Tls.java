package org.legwork.server.config;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.Collections;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.legwork.api.Key;

/** A gateway's key, ready for use, and its certificate. */
public record Tls(SSLContext context, Certificate certificate) {
    private static final Key<Path> KEYSTORE =
            Key.of("keystore", "a path", Path::of, "A PKCS #12 file with the key and certificate for TLS.");
    private static final Key<String> PASSWORD =
            Key.text("keystore-password", "Its password.").orElse("");
    private static final Key<Boolean> INSECURE =
            Key.flag("insecure", "Listen beyond loopback without TLS.").orElse("no");

    /** Null if the table names no keystore. An address beyond loopback is then refused, unless it says {@code insecure}. */
    public static @Nullable Tls read(Section table, Address address) {
        Path keystore = table.optional(KEYSTORE);
        char[] password = table.get(PASSWORD).toCharArray();
        if (!table.get(INSECURE) && keystore == null && !isLoopback(table, address)) {
            throw table.wrong(
                    "host",
                    "secrets would cross the network as plain text; give a keystore for TLS, or say insecure = true");
        }
        return keystore == null ? null : load(table, keystore, password);
    }

    private static boolean isLoopback(Section table, Address address) {
        try {
            return InetAddress.getByName(address.host()).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw table.wrong("host", "there is no host " + address.host());
        }
    }

    private static Tls load(Section table, Path file, char[] password) {
        try {
            KeyStore store = KeyStore.getInstance(file.toFile(), password);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, password);
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            for (String alias : Collections.list(store.aliases())) {
                if (store.isKeyEntry(alias) && store.getCertificate(alias) != null) {
                    return new Tls(context, store.getCertificate(alias));
                }
            }
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw table.wrong(KEYSTORE.name(), "cannot read the keystore " + file + ": " + e.getMessage());
        }
        throw table.wrong(KEYSTORE.name(), "the keystore " + file + " has no private key with a certificate");
    }
}
