package org.legwork.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.legwork.journal.DataFolder;
import org.legwork.server.access.Login;
import org.legwork.server.access.Logins;
import org.legwork.server.access.Role;

/** A client of one server's API, with the headers that say who it is. */
record Api(int port, List<String> headers) {
    static final ObjectMapper JSON = new ObjectMapper();
    static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    record Reply(int status, String text, HttpResponse<String> whole) {
        JsonNode json() throws IOException {
            assertThat(status).as(text).isEqualTo(200);
            return JSON.readTree(text);
        }

        String header(String name) {
            return whole.headers().firstValue(name).orElse("");
        }
    }

    static Api anonymous(int port) {
        return new Api(port, List.of());
    }

    static String addLogin(Path data, String name, Role role) throws IOException {
        return new Logins(new DataFolder(data)).add(new Login(name, role, name));
    }

    Api as(String secret) {
        return with("Authorization", "Bearer " + secret);
    }

    Api with(String header, String value) {
        return new Api(
                port, Stream.concat(headers.stream(), Stream.of(header, value)).toList());
    }

    HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
        return headers.isEmpty() ? request : request.headers(headers.toArray(String[]::new));
    }

    Reply get(String path) throws Exception {
        return send(request(path));
    }

    /** Single quotes in the body stand for double ones. */
    Reply post(String path, String body) throws Exception {
        return post(path, HttpRequest.BodyPublishers.ofString(body.replace('\'', '"')));
    }

    Reply post(String path, HttpRequest.BodyPublisher body) throws Exception {
        return send(request(path).POST(body));
    }

    private static Reply send(HttpRequest.Builder request) throws Exception {
        HttpResponse<String> reply = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        return new Reply(reply.statusCode(), reply.body(), reply);
    }
}
