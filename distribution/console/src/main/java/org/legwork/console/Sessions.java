package org.legwork.console;

import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Browsers that have logged in. A session stands for its secret, so removing a login ends its sessions at once. */
final class Sessions {
    static final Duration LIFE = Duration.ofHours(12);
    static final int MOST_A_LOGIN = 32;
    private static final SecureRandom RANDOM = new SecureRandom();

    private record Session(String token, String secret, Instant until) {}

    private final InstantSource clock;
    private final Map<String, Session> byToken = new LinkedHashMap<>();

    Sessions(InstantSource clock) {
        this.clock = clock;
    }

    /** Gives the new session's token. One too many ends that login's oldest. */
    synchronized String open(String secret) {
        byToken.values().removeIf(this::isOver);
        List<Session> own = byToken.values().stream()
                .filter(session -> session.secret.equals(secret))
                .toList();
        if (own.size() >= MOST_A_LOGIN) {
            close(own.get(0).token);
        }
        byte[] bits = new byte[32];
        RANDOM.nextBytes(bits);
        String token = HexFormat.of().formatHex(bits);
        byToken.put(token, new Session(token, secret, clock.instant().plus(LIFE)));
        return token;
    }

    synchronized @Nullable String secret(@Nullable String token) {
        Session session = byToken.get(token);
        return session == null || isOver(session) ? null : session.secret;
    }

    synchronized void close(@Nullable String token) {
        byToken.remove(token);
    }

    private boolean isOver(Session session) {
        return !session.until.isAfter(clock.instant());
    }
}
