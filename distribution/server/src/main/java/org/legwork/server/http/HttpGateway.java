package org.legwork.server.http;

import static java.util.Objects.requireNonNullElse;

import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.UnauthorizedResponse;
import io.javalin.util.JavalinBindException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.legwork.journal.UnavailableException;
import org.legwork.scenario.Step;
import org.legwork.scenario.UnreadableException;
import org.legwork.scenario.text.TextFile;
import org.legwork.server.BundleStatus;
import org.legwork.server.Commands;
import org.legwork.server.Gateway;
import org.legwork.server.Server;
import org.legwork.server.access.Login;
import org.legwork.server.access.Role;
import org.legwork.server.config.Address;
import org.legwork.server.config.Section;

/** {@code POST /api/v1/commands}: scenario lines in, their transcript out, with a bearer secret. */
public final class HttpGateway implements Gateway {
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String BEARER = "Bearer ";

    private final Address address;
    private @Nullable Javalin javalin;
    private @Nullable Path urlFile;

    /** Reads {@code [http]}. */
    public HttpGateway(Section root, @Nullable Integer port) {
        address = Address.read(root.section("http"), 8470, port);
    }

    @Override
    public String name() {
        return "http";
    }

    @Override
    public int open(Server server) throws IOException {
        Javalin created = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.http.maxRequestSize = TextFile.MAX_BYTES;
            config.routes.post("/api/v1/commands", request -> commands(server, request));
            config.routes.get("/api/v1/bundles.txt", request -> {
                login(server, request);
                request.contentType(TEXT).result(BundleStatus.table(server.bundles()));
            });
            config.routes.exception(UnreadableException.class, (e, request) -> refuse(request, 400, e));
            config.routes.exception(Commands.ForbiddenException.class, (e, request) -> refuse(request, 403, e));
            config.routes.exception(UnavailableException.class, (e, request) -> refuse(request, 503, e));
        });
        try {
            javalin = created.start(address.host(), address.port());
        } catch (JavalinBindException e) {
            throw new IOException(
                    "cannot listen on " + address.host() + ":" + address.port() + "; choose another with --http-port",
                    e);
        }
        urlFile = Client.announce(
                server.data(),
                "http://" + (address.host().contains(":") ? "[" + address.host() + "]" : address.host()) + ":"
                        + created.port());
        return created.port();
    }

    private static Login login(Server server, Context request) throws IOException {
        String header = requireNonNullElse(request.header("Authorization"), "");
        Login login = server.logins()
                .authenticate(
                        header.startsWith(BEARER)
                                ? header.substring(BEARER.length()).strip()
                                : "")
                .orElseThrow(UnauthorizedResponse::new);
        if (login.role() == Role.MEMBER || login.role() == Role.FEED) {
            throw new ForbiddenResponse();
        }
        Optional<String> trouble = server.node().trouble();
        if (trouble.isPresent()) {
            throw new UnavailableException("stuck", trouble.get());
        }
        return login;
    }

    private static void commands(Server server, Context request) throws IOException {
        Login login = login(server, request);
        String text;
        try {
            text = TextFile.decode(request.bodyAsBytes(), "line");
        } catch (IOException e) {
            throw new UnreadableException(String.valueOf(e.getMessage()), e);
        }
        List<Step> steps =
                server.commands().read(login, text, Path.of(requireNonNullElse(request.queryParam("folder"), "")));
        StringBuilder transcript = new StringBuilder();
        boolean allTaken = server.commands()
                .run(login, steps, line -> transcript.append(line).append('\n'));
        request.status(allTaken ? 200 : 503).contentType(TEXT).result(transcript.toString());
    }

    private static void refuse(Context request, int status, Exception e) {
        request.status(status).contentType(TEXT).result(e.getMessage() + "\n");
    }

    @Override
    public void close() throws IOException {
        if (urlFile != null) {
            Files.deleteIfExists(urlFile);
        }
        if (javalin != null) {
            javalin.stop();
        }
    }
}
