package org.legwork.console;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.legwork.journal.UnavailableException;
import org.legwork.scenario.UnreadableException;
import org.legwork.server.Commands;
import org.legwork.server.Node;
import org.legwork.server.Partition;
import org.legwork.server.Server;
import org.legwork.server.access.Login;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts every path behind the guard, and turns what goes wrong into a status and a sentence. */
final class Routes {
    private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
    private static final String MEDIA = "media";
    private static final int MOST_LOGIN_BYTES = 1 << 10;

    record Failure(String error) {}

    record Credentials(String secret) {}

    record Health(String status) {}

    private final Server server;
    private final Guard guard;
    private final Metrics metrics;

    Routes(Server server, Guard guard, Metrics metrics) {
        this.server = server;
        this.guard = guard;
        this.metrics = metrics;
    }

    void addTo(RoutesConfig routes, List<Endpoint> endpoints) {
        routes.before(guard::screen);
        routes.get("/health", this::health);
        routes.head("/health", this::health);
        routes.get("/login", http -> Pages.send(http, Pages.LOGIN));
        routes.get("/login/{file}", http -> Pages.send(http, "login/" + http.pathParam("file")));
        routes.post("/login", this::logIn);
        routes.post("/logout", this::logOut);
        routes.get("/metrics", http -> {
            guard.admit(http, Clearance.VIEWER);
            http.contentType("text/plain; version=0.0.4; charset=utf-8").result(metrics.scrape(server));
        });
        endpoints.forEach(
                endpoint -> routes.addHttpHandler(endpoint.method(), endpoint.path(), http -> serve(endpoint, http)));
        routes.get("/*", this::page);
        routes.head("/*", this::page);
        routes.exception(HttpResponseException.class, this::unrouted);
        routes.exception(Exception.class, Routes::refuse);
    }

    /** It never waits for the matching thread, and tells a stranger no more than a word. */
    private void health(Context http) throws IOException {
        boolean well = server.partitions().stream().map(Partition::node).allMatch(Routes::isWell);
        http.status(well ? 200 : 503).contentType(Json.TYPE).result(Json.write(new Health(well ? "up" : "down")));
    }

    private static boolean isWell(Node node) {
        boolean led = node.members().isEmpty()
                || node.members().stream().anyMatch(member -> member.standing() == Node.Standing.LEADER);
        return led && node.trouble().isEmpty() && !node.stopped().isDone();
    }

    private void logIn(Context http) throws IOException {
        guard.logIn(
                http,
                Json.read(Call.body(http, MOST_LOGIN_BYTES), Credentials.class)
                        .secret()
                        .strip());
        http.status(204);
    }

    private void logOut(Context http) throws IOException {
        guard.admit(http, Clearance.VIEWER);
        guard.logOut(http);
        http.status(204);
    }

    private void page(Context http) throws IOException {
        guard.admit(http, Clearance.VIEWER);
        Pages.send(
                http, http.path().equals("/") ? "app/index.html" : http.path().substring(1));
    }

    private void serve(Endpoint endpoint, Context http) throws IOException {
        long began = System.nanoTime();
        http.attribute(MEDIA, endpoint.reply().media());
        Login login = guard.admit(http, endpoint.clearance());
        Optional<String> trouble = server.trouble();
        if (trouble.isPresent()) {
            throw new UnavailableException("stuck", trouble.get());
        }
        http.contentType(endpoint.reply().media() + "; charset=utf-8");
        endpoint.handler().handle(new Call(http, login));
        if (!endpoint.reply().media().equals(EventsApi.STREAM)) {
            metrics.served(endpoint, System.nanoTime() - began);
        }
    }

    /** A stranger is not told which paths exist. */
    private void unrouted(HttpResponseException thrown, Context http) {
        try {
            guard.admit(http, Clearance.VIEWER);
            throw new Problem(thrown.getStatus(), "there is no " + http.method().name() + " " + http.path());
        } catch (IOException | Problem e) {
            refuse(e, http);
        }
    }

    private static void refuse(Exception thrown, Context http) {
        int status = status(thrown);
        String text = String.valueOf(thrown.getMessage());
        if (status == 500) {
            LOG.error("{} {} failed", http.method().name(), http.path(), thrown);
            text = "the request failed; the server's log says why";
        }
        http.status(status);
        if (status == 401) {
            http.header("WWW-Authenticate", "Bearer");
        }
        try {
            if (status == 401 && http.path().equals("/") && http.method().equals(HandlerType.GET)) {
                Pages.send(http, Pages.LOGIN);
            } else if (Endpoint.TEXT.equals(http.attribute(MEDIA))) {
                http.contentType(Endpoint.TEXT + "; charset=utf-8").result(text + "\n");
            } else {
                http.contentType(Json.TYPE + "; charset=utf-8").result(Json.write(new Failure(text)));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int status(Exception thrown) {
        if (thrown instanceof Problem problem) {
            return problem.status;
        } else if (thrown instanceof UnreadableException || thrown instanceof EOFException) {
            return 400;
        } else if (thrown instanceof Commands.ForbiddenException) {
            return 403;
        }
        return thrown instanceof UnavailableException ? 503 : 500;
    }
}
