package org.bmatching.internal.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.bmatching.internal.io.text.Decimals;
import org.bmatching.internal.io.text.Limits;
import org.bmatching.internal.io.text.NamedEdges;
import org.bmatching.internal.io.text.Source;
import org.bmatching.io.InputException;
import org.jspecify.annotations.Nullable;

/** Walks a JSON object field by field and its arrays item by item, so that files can be huge and errors have a line. */
public final class JsonInput {
    /** The version of the files with demands, minimums or costs. All others are written as version 1. */
    public static final int WIDE_VERSION = 2;

    public static final ObjectMapper MAPPER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(Limits.JSON_DEPTH)
                            .maxNumberLength(2 * Limits.EXPONENT)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .enable(StreamWriteFeature.WRITE_BIGDECIMAL_AS_PLAIN)
                    .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(com.fasterxml.jackson.databind.cfg.JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    final Source source;
    private final JsonParser parser;
    private long line = 1;

    /** Handles a field's name or an array's item. */
    public interface Handler<T> {
        void handle(T value) throws IOException;
    }

    public JsonInput(Source source) throws IOException {
        this.source = source;
        parser = MAPPER.createParser(source.text);
    }

    /** Lets NaN and Infinity pass as Python writes them. They are still refused wherever a number is needed. */
    void allowNaN() {
        parser.enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
    }

    /** Reads the whole file, which is one object. The handler must take each field's value. */
    public void document(Handler<String> fields) throws IOException {
        try {
            parser.nextToken();
            object("the file", fields);
            if (parser.nextToken() != null) {
                throw source.error(
                        parser.currentTokenLocation().getLineNr(), "there is more text after the closing brace.");
            }
        } catch (JsonProcessingException e) {
            String cause = String.valueOf(e.getOriginalMessage())
                    .replaceAll("\\s*\\((start marker|for \\w+ starting) at .*|, from `.*`", "");
            throw source.error(parser.currentLocation().getLineNr(), "this is not valid JSON: " + cause);
        } catch (NumberFormatException e) {
            throw source.error(parser.currentLocation().getLineNr(), "this number is too large or too small.");
        }
    }

    public void object(String what, Handler<String> fields) throws IOException {
        expect(JsonToken.START_OBJECT, what + " should be a JSON object.");
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            parser.nextToken();
            line = parser.currentTokenLocation().getLineNr();
            fields.handle(name);
        }
    }

    public void array(String what, Handler<JsonNode> items) throws IOException {
        expect(JsonToken.START_ARRAY, Source.quote(what) + " should be an array.");
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.handle(value());
        }
    }

    public JsonNode value() throws IOException {
        line = parser.currentTokenLocation().getLineNr();
        return MAPPER.readTree(parser);
    }

    public void skip() throws IOException {
        parser.skipChildren();
    }

    public int version() throws IOException {
        JsonNode version = value();
        if (!version.isNumber() || (version.doubleValue() != 1 && version.doubleValue() != WIDE_VERSION)) {
            throw error("formatVersion " + Source.quote(version.isTextual() ? "text " + version.asText() : version)
                    + " is unknown; this release reads versions 1 and " + WIDE_VERSION + ". Maybe upgrade.");
        }
        return version.intValue();
    }

    /** The line on which the latest field or item starts. */
    long line() {
        return line;
    }

    public InputException error(String cause) {
        return source.error(line, cause);
    }

    /** Checks that an item is an object with no fields but these. */
    void checkFields(JsonNode item, String what, List<String> allowed) throws InputException {
        if (!item.isObject()) {
            throw error(what + " should be a JSON object, not " + Source.quote(item) + ".");
        }
        for (Map.Entry<String, JsonNode> field : item.properties()) {
            if (!allowed.contains(field.getKey())) {
                throw unknownField(field.getKey(), what, allowed);
            }
        }
    }

    InputException unknownField(String name, String what, List<String> allowed) {
        return error(what + " has the unknown field " + Source.quote(name) + "; its fields are "
                + String.join(", ", allowed) + ".");
    }

    /** An id: a string, or an integer as the smallest of Integer, Long and BigInteger that holds it. */
    public Object id(JsonNode node, String what) throws InputException {
        if (node.isTextual() || node.isIntegralNumber()) {
            return node.isTextual() ? node.textValue() : node.numberValue();
        }
        throw error(what
                + (node.isMissingNode() ? " is missing." : " should be a string or an integer, not " + node + "."));
    }

    /** The ids in an array. */
    public List<Object> ids(JsonNode array, String field) throws InputException {
        if (!array.isArray()) {
            throw error("\"" + field + "\" should be an array.");
        }
        List<Object> ids = new ArrayList<>();
        for (JsonNode id : array) {
            ids.add(id(id, "an item of \"" + field + "\""));
        }
        return ids;
    }

    public BigDecimal number(JsonNode node, String what) throws InputException {
        if (!node.isNumber()
                || (node.isDouble() && !Double.isFinite(node.doubleValue()))
                || Math.abs((long) node.decimalValue().scale()) > 2 * Limits.EXPONENT) {
            throw error(what
                    + (node.isMissingNode()
                            ? " is missing."
                            : " should be a number of ordinary size, not " + Source.quote(node.asText()) + "."));
        }
        return node.decimalValue();
    }

    /** A number that may be absent. */
    @Nullable
    BigDecimal optionalNumber(JsonNode node, String what) throws InputException {
        return node.isMissingNode() ? null : number(node, what);
    }

    /** A number that may be absent, or the word "unlimited". */
    @Nullable
    BigDecimal capacity(JsonNode node, String what) throws InputException {
        return node.isTextual() && Decimals.isUnlimited(node.textValue())
                ? NamedEdges.UNLIMITED
                : optionalNumber(node, what);
    }

    boolean isMinimize(JsonNode objective) throws InputException {
        if (!List.of("minimize", "maximize").contains(objective.asText())) {
            throw error("the objective " + Source.quote(objective.asText()) + " is neither minimize nor maximize.");
        }
        return objective.asText().equals("minimize");
    }

    private void expect(JsonToken token, String otherwise) throws InputException {
        if (parser.currentToken() != token) {
            throw error(otherwise);
        }
    }
}
