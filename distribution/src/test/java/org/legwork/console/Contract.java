package org.legwork.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The OpenAPI document that a server gives, as something to hold its requests and replies to. */
final class Contract {
    record Operation(String method, String path, JsonNode description) {
        boolean matches(String verb, String target) {
            return method.equals(verb) && target.matches(path.replaceAll("\\{\\w+}", "[^/?]+") + "(\\?.*)?");
        }
    }

    private final JsonNode document;
    final List<Operation> operations = new ArrayList<>();

    Contract(JsonNode document) {
        this.document = document;
        document.get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .properties()
                        .forEach(method ->
                                operations.add(new Operation(method.getKey(), path.getKey(), method.getValue()))));
        // A field that the document does not know must fail too.
        document.at("/components/schemas").forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
    }

    /** Checks one exchange, and gives the operation that it was. */
    Operation check(String method, String target, String body, Api.Reply reply) throws IOException {
        Operation operation = operations.stream()
                .filter(one -> one.matches(method, target))
                .findFirst()
                .orElseThrow();
        List<String> declared = operation.description.get("parameters").findValuesAsText("name");
        Pattern.compile("[?&]([\\w-]+)=")
                .matcher(target)
                .results()
                .forEach(used -> assertThat(declared).contains(used.group(1)));
        validate(operation.description.at("/requestBody/content/application~1json/schema"), body.replace('\'', '"'));
        JsonNode content =
                operation.description.at("/responses/" + (reply.status() == 200 ? "200" : "default") + "/content");
        String media = reply.header("Content-Type").split(";", 2)[0];
        assertThat(content.has(media)).as("%s gives %s", target, media).isTrue();
        validate(content.get(media).path("schema"), reply.text());
        return operation;
    }

    private void validate(JsonNode schema, String text) throws IOException {
        if (!schema.isMissingNode()) {
            ObjectNode rooted = schema.deepCopy();
            rooted.set("components", document.get("components"));
            assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                            .getSchema(rooted)
                            .validate(Api.JSON.readTree(text)))
                    .as(text)
                    .isEmpty();
        }
    }
}
