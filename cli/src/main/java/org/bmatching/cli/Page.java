package org.bmatching.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a self-contained HTML page from resources and data. The data goes in as JSON that cannot end its script
 * element, and the scripts only ever show it as text.
 */
final class Page {
    private Page() {}

    static void write(String name, Map<String, Object> data, Writer out) throws IOException {
        String html = resource("page.html")
                .replace("/*BODY*/", resource(name + ".html"))
                .replace("/*STYLE*/", resource("page.css"))
                .replace(
                        "/*SCRIPT*/",
                        resource("page.js")
                                + resource(name + ".js")
                                + (name.equals("report") ? resource("sides.js") : ""));
        int slot = html.indexOf("/*DATA*/");
        out.write(html, 0, slot);
        new ObjectMapper()
                .writer()
                .with(new NoMarkup())
                .without(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .writeValue(out, data);
        out.write(html.substring(slot + "/*DATA*/".length()));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** Escapes the characters that could open a tag or a comment. */
    private static final class NoMarkup extends CharacterEscapes {
        private static final long serialVersionUID = 1;

        @Override
        public int[] getEscapeCodesForAscii() {
            int[] codes = standardAsciiEscapesForJSON();
            codes['<'] = ESCAPE_STANDARD;
            codes['>'] = ESCAPE_STANDARD;
            return codes;
        }

        @Override
        public @Nullable SerializableString getEscapeSequence(int character) {
            return null;
        }
    }
}
