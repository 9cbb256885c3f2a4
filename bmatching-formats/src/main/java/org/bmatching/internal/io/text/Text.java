package org.bmatching.internal.io.text;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.io.BufferedInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.Arrays;
import java.util.Optional;

/** The characters of a file in Unicode, as ICU recognises it, or else in Windows-1252. A byte that fits neither is an error with its line. */
final class Text extends FilterReader {
    /** The encoding is told from this many bytes. */
    private static final int SAMPLE = 1 << 24;

    /** ICU gives UTF-16 this much confidence for any bytes at all. */
    private static final int NO_EVIDENCE = 10;

    /** Stands for bytes that cannot be decoded. Unicode keeps it from ever being a character. */
    private static final String BROKEN = "\uFFFF";

    private final Source source;
    private final Charset charset;
    private long line = 1;

    private Text(InputStream bytes, Charset charset, Source source) {
        super(new InputStreamReader(
                bytes,
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(BROKEN)));
        this.source = source;
        this.charset = charset;
    }

    static Text of(BufferedInputStream bytes, Source source) throws IOException {
        bytes.mark(SAMPLE);
        Optional<CharsetMatch> unicode = Arrays.stream(
                        new CharsetDetector().setText(bytes.readNBytes(SAMPLE)).detectAll())
                .filter(match -> match.getName().startsWith("UTF") && match.getConfidence() > NO_EVIDENCE)
                .findFirst();
        bytes.reset();
        if (unicode.isEmpty()) {
            source.note(
                    "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.");
        }
        return new Text(
                bytes, Charset.forName(unicode.map(CharsetMatch::getName).orElse("windows-1252")), source);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = super.read(buffer, offset, length);
        for (int i = offset; i < offset + count; i++) {
            line += buffer[i] == '\n' ? 1 : 0;
            if (buffer[i] == BROKEN.charAt(0)) {
                throw source.error(line, "the bytes here are not " + charset + " text. Maybe save the file as UTF-8.");
            }
        }
        return count;
    }
}
