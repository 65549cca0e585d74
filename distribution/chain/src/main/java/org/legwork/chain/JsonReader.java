package org.legwork.chain;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads JSON. An option is an object in a list that has a contract's symbol or a strike; the rest is heading. */
final class JsonReader {
    private static final int MAX_DEPTH = 32;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
            .build();

    private final JsonParser json;
    private final List<Row> options = new ArrayList<>();
    private final Map<String, Optional<Field>> fields = new HashMap<>();

    private JsonReader(JsonParser json) {
        this.json = json;
    }

    static Sheet read(String text, Report report) throws IOException {
        try (JsonParser json = JSON.createParser(text)) {
            try {
                return new JsonReader(json).sheet();
            } catch (JsonProcessingException e) {
                // Jackson goes on to name its own classes and settings, which mean nothing to a user.
                String cause = e.getOriginalMessage()
                        .replaceFirst("(?s)(, from `|: enable `| \\(start marker| \\(for ).*", "");
                throw report.error(
                        json.currentLocation().getLineNr(),
                        "not valid JSON at column " + json.currentLocation().getColumnNr() + ": " + cause);
            }
        }
    }

    private Sheet sheet() throws IOException {
        Row heading = new Row(1);
        while (json.nextToken() != null) { // Several values at the top are JSON Lines.
            readValue("", true, heading);
        }
        heading.put(Field.UNDERLYING, heading.get(Field.TICKER));
        heading.put(Field.STOCK_BID, heading.get(Field.BID));
        heading.put(Field.STOCK_ASK, heading.get(Field.ASK));
        return new Sheet(heading, options, true);
    }

    private void readValue(String key, boolean listed, Row heading) throws IOException {
        if (json.currentToken() == JsonToken.START_OBJECT) {
            readObject(key, listed, heading);
        } else if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                readValue(key, true, heading);
            }
        }
    }

    private void readObject(String key, boolean listed, Row heading) throws IOException {
        Row own = new Row(json.currentTokenLocation().getLineNr());
        Row nested = new Row(own.line());
        while (json.nextToken() != JsonToken.END_OBJECT) {
            String name = json.currentName();
            Optional<Field> field = fields.computeIfAbsent(name, n -> Optional.ofNullable(Field.named(Field.plain(n))));
            if (json.nextToken().isStructStart()) {
                readValue(name, false, nested);
            } else if (field.isPresent()) {
                own.put(field.get(), json.getText());
            }
        }
        boolean contract = own.has(Field.SYMBOL)
                || own.has(Field.STRIKE)
                || OptionReader.symbolOf(own).isPresent();
        if (listed && contract && (own.mentions(Field.BID) || own.mentions(Field.ASK) || own.has(Field.SYMBOL))) {
            if (key.equalsIgnoreCase("calls") || key.equalsIgnoreCase("puts")) {
                own.put(Field.RIGHT, key);
            }
            options.add(own);
        } else {
            heading.putAll(nested);
            heading.putAll(own);
        }
    }
}
