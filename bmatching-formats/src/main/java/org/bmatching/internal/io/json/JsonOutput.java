package org.bmatching.internal.io.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigInteger;
import java.util.Iterator;
import java.util.Map;
import java.util.stream.BaseStream;
import org.bmatching.api.Hypergraph;
import org.bmatching.api.Reduction;
import org.bmatching.api.RuleStatistics;
import org.bmatching.internal.io.text.Problems;
import org.bmatching.io.Problem;

/** Writes JSON for people and programs alike: each top-level field, and each record of an array, on a line of its own. */
public final class JsonOutput extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    private JsonOutput() {}

    /** Writes the fields of an object. */
    public interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    public static void document(Writer out, Fields fields) throws IOException {
        try (JsonGenerator json = JsonInput.MAPPER.createGenerator(out)) {
            json.setPrettyPrinter(new JsonOutput());
            json.writeStartObject();
            fields.writeTo(json);
            json.writeRaw('\n');
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    /** Writes the lowest version that can hold the problem or its result. */
    public static void version(JsonGenerator json, Hypergraph<?, ?> graph) throws IOException {
        json.writeNumberField("formatVersion", Problems.isPlain(graph) ? 1 : JsonInput.WIDE_VERSION);
    }

    /** The name of the field with the bound. */
    public static String boundField(Hypergraph<?, ?> graph) {
        return graph.isMinimizing() ? "lowerBound" : "upperBound";
    }

    static void id(JsonGenerator json, Object id) throws IOException {
        if (id instanceof Integer || id instanceof Long || id instanceof BigInteger) {
            json.writeNumber(id.toString());
        } else {
            json.writeString(id.toString());
        }
    }

    public static void idField(JsonGenerator json, String name, Object id) throws IOException {
        json.writeFieldName(name);
        id(json, id);
    }

    public static void ids(JsonGenerator json, String name, Iterable<?> ids) throws IOException {
        json.writeArrayFieldStart(name);
        for (Object id : ids) {
            id(json, id);
        }
        json.writeEndArray();
    }

    /** Writes the fields of an array's object. */
    public interface Item<T> {
        void write(T item) throws IOException;
    }

    /** Writes an array with an object for each item. */
    public static <T> void objects(JsonGenerator json, String name, BaseStream<T, ?> items, Item<T> fields)
            throws IOException {
        json.writeArrayFieldStart(name);
        for (Iterator<T> each = items.iterator(); each.hasNext(); ) {
            json.writeStartObject();
            fields.write(each.next());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    public static void statistics(JsonGenerator json, Problem problem, Map<Reduction, RuleStatistics> rules)
            throws IOException {
        objects(json, "rules", rules.entrySet().stream(), rule -> {
            json.writeStringField("rule", rule.getKey().name());
            json.writeNumberField("applications", rule.getValue().applications());
            json.writeNumberField("edgesRemoved", rule.getValue().edgesRemoved());
            json.writeNumberField(
                    "weightGained", problem.inUserUnits(rule.getValue().weightGained()));
        });
    }

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
        json.writeRaw(json.getOutputContext().getParent().inArray() ? "\n    {" : "{");
    }

    @Override
    public void beforeObjectEntries(JsonGenerator json) throws IOException {
        json.writeRaw(json.getOutputContext().getParent().inRoot() ? "\n  " : "");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
        json.writeRaw(json.getOutputContext().getParent().inRoot() ? ",\n  " : ", ");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
        json.writeRaw(": ");
    }
}
